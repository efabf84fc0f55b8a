import type { Show } from './show.js';

// The page's words are in its markup. They are always there for a screen reader, and can be shown beside the picture.

export function toggleWords(): void {
  document.body.classList.toggle('reading');
}

/** Keeps the words to the slide that is up. A search of the page still finds the rest, and turns to them. */
export function followWords(show: Show): void {
  const sections = [...document.querySelectorAll('main > section')];
  for (const [i, section] of sections.entries()) section.addEventListener('beforematch', () => show.open(i));
  let shown: number | undefined;
  show.watch(() => {
    if (shown === show.talk.index) return;
    shown = show.talk.index;
    for (const [i, section] of sections.entries()) {
      if (i === shown) section.removeAttribute('hidden');
      else section.setAttribute('hidden', 'until-found');
    }
    document.querySelector('main')?.scrollTo(0, 0);
  });
  // Notes are there only because they were meant to be read.
  if (document.querySelector('main aside')) toggleWords();
}

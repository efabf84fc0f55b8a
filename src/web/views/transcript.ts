import type { PageState } from '../page-state.js';

// The transcript is the page's content as ordinary HTML. Screen readers can always read it, and it can be shown beside
// the canvas.

export function toggleTranscript(): void {
  document.body.classList.toggle('shows-transcript');
}

/**
 * Shows only the current slide's part of the transcript. The browser's search still finds the other parts, and goes to
 * the matching slide.
 */
export function syncTranscript(page: PageState): void {
  const sections = [...document.querySelectorAll('main > section')];
  for (const [i, section] of sections.entries()) section.addEventListener('beforematch', () => page.goToSlide(i));
  let shownIndex: number | undefined;
  page.subscribe(() => {
    if (shownIndex === page.talk.index) return;
    shownIndex = page.talk.index;
    for (const [i, section] of sections.entries()) {
      if (i === shownIndex) section.removeAttribute('hidden');
      else section.setAttribute('hidden', 'until-found');
    }
    document.querySelector('main')?.scrollTo(0, 0);
  });
  // Speaker's notes are exported only on request, so if there are any, open the transcript to show them.
  if (document.querySelector('main aside')) toggleTranscript();
}

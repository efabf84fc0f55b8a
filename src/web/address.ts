import type { Show } from './show.js';

/** Keeps a talk's place in the address: `#7` is slide 7, and `#7.2` its second stop. */
export function followAddress(show: Show): void {
  const { talk } = show;
  const hashOf = (): string => `#${talk.index + 1}${talk.stopIndex > 0 ? `.${talk.stopIndex + 1}` : ''}`;
  const read = (): void => {
    const [, slide, stop] = /^#([1-9]\d*)(?:\.([1-9]\d*))?$/.exec(location.hash) ?? [];
    if (!slide || location.hash === hashOf()) return;
    const index = Math.min(Number(slide), talk.deck.slides.length) - 1;
    show.open(index, stop ? Number(stop) - 1 : undefined);
  };
  read();
  addEventListener('hashchange', read);
  let written = hashOf();
  show.watch(() => {
    if (written === hashOf()) return;
    written = hashOf();
    try {
      history.replaceState(null, '', written);
    } catch {
      // A frame in a sandbox has no address of its own to change.
    }
  });
}

import type { PageState } from './page-state.js';

/** Keeps the URL's hash and the position in the talk in sync: `#7` is slide 7, and `#7.2` is its second step or stop. */
export function syncUrlHash(page: PageState): void {
  const { talk } = page;
  const currentHash = (): string => `#${talk.index + 1}${talk.position > 0 ? `.${talk.position + 1}` : ''}`;
  const applyHash = (): void => {
    const [, slide, stop] = /^#([1-9]\d*)(?:\.([1-9]\d*))?$/.exec(location.hash) ?? [];
    if (!slide || location.hash === currentHash()) return;
    const index = Math.min(Number(slide), talk.deck.slides.length) - 1;
    page.goToSlide(index, stop ? Number(stop) - 1 : undefined);
  };
  applyHash();
  addEventListener('hashchange', applyHash);
  let lastHash = currentHash();
  page.subscribe(() => {
    if (lastHash === currentHash()) return;
    lastHash = currentHash();
    try {
      history.replaceState(null, '', lastHash);
    } catch {
      // A sandboxed iframe is not allowed to change its URL.
    }
  });
}

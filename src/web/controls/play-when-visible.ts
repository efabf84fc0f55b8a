import { createElement } from '../dom.js';
import type { PageState } from '../page-state.js';

/**
 * Holds back the opening run until the middle of the page is on screen. Otherwise a run in a background tab, or in an
 * iframe far down another page, would be over before anyone saw it.
 */
export function playWhenVisible(page: PageState): void {
  const { player } = page;
  if (!player || !page.isPlaying) return;
  player.setPaused(true);
  const marker = createElement('div', {});
  Object.assign(marker.style, { position: 'fixed', top: '50%', left: '50%' });
  const stopWaiting = (): void => {
    observer.disconnect();
    marker.remove();
    player.off('change', stopWaiting);
  };
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    stopWaiting();
    // A talk may have moved on to another slide.
    if (page.player === player) player.setPaused(false);
  });
  // Do not start the run once the reader has used the controls.
  player.on('change', stopWaiting);
  document.body.append(marker);
  observer.observe(marker);
}

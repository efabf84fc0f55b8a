import type { PageState } from '../page-state.js';
import { isFullScreen, setFullScreen } from './full-screen.js';

// Makes a page behave in an iframe of someone's slides. A key goes only to the frame that has the focus, so after one
// click inside the page, a presenter's clicker would otherwise stop turning the slides.

/** The keys that clickers and presenters turn slides with, and the direction of each. */
const SLIDE_KEYS: ReadonlyMap<string, 1 | -1> = new Map([
  ['PageDown', 1],
  ['ArrowDown', 1],
  ['ArrowRight', 1],
  [' ', 1],
  ['PageUp', -1],
  ['ArrowUp', -1],
  ['ArrowLeft', -1],
]);

export function isEmbedded(): boolean {
  return window.parent !== window;
}

/**
 * Leaves the keyboard with the outer page. A run gives the focus back after each click, and keeps it only for a reader
 * who came in with Tab. A talk, or a page in full screen, uses the clicker until it has nothing more to show.
 */
export function shareKeyboardWithParent(page: PageState): void {
  let isUsingTab = false;
  const keepsFocus = (): boolean => page.isTalk || isFullScreen() || isUsingTab;
  const returnFocus = (): void => {
    // A menu or a dialog would close, or could not be used, without the focus.
    if (document.hasFocus() && !keepsFocus() && !document.querySelector('dialog[open], select:focus'))
      window.parent.focus();
  };
  const belongsToParent = (key: string, by: 1 | -1): boolean => {
    const isPageKey = key.startsWith('Page');
    if (!page.isTalk && !isFullScreen()) return isPageKey || !isUsingTab;
    const isInUse = document.querySelector('dialog[open], :focus-visible') || page.editor?.cursor;
    const playsAgain = key === ' ' && !page.isTalk;
    return (isPageKey || !(isInUse || playsAgain || page.walkView)) && !page.canPressClicker(by);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const by = SLIDE_KEYS.get(event.key);
    const hasModifier = event.ctrlKey || event.metaKey || event.altKey || event.shiftKey;
    if (!by || hasModifier || !belongsToParent(event.key, by)) return;
    event.preventDefault();
    event.stopPropagation();
    document.querySelector<HTMLDialogElement>('dialog[open]')?.close();
    setFullScreen(false);
    // This is the postMessage API of reveal.js. Any other page misses this key, and gets the next one.
    window.parent.postMessage(JSON.stringify({ method: 'triggerKey', args: [event.keyCode] }), '*');
    window.parent.focus();
  };

  addEventListener('keydown', onKeyDown, { capture: true });
  // The Tab that enters the frame is pressed outside it, and only its release arrives here.
  addEventListener('keyup', ({ key }) => {
    isUsingTab ||= key === 'Tab';
  });
  addEventListener('pointerdown', () => {
    isUsingTab = false;
  });
  for (const name of ['pointerup', 'click', 'change', 'close'])
    addEventListener(name, () => setTimeout(returnFocus), { capture: true });
  document.addEventListener('fullscreenchange', () => (isFullScreen() ? window.focus() : returnFocus()));
}

/**
 * Pauses when reveal.js leaves the page's slide, and starts a run again when it comes to the slide. A slide that is
 * about to fade in is already in the viewport, so its run may have played unseen.
 */
export function followParentSlides(page: PageState): void {
  const playsByItself = page.isPlaying;
  let isSlideShown = false;
  addEventListener('message', ({ source, data }) => {
    if (source !== window.parent) return;
    if (data === 'slide:stop') {
      isSlideShown = false;
      page.player?.setPaused(true);
    } else if (data === 'slide:start' && !isSlideShown) {
      isSlideShown = true;
      if (playsByItself) page.player?.restart();
    }
  });
}

import { createElement, setText } from '../dom.js';
import { createEditToggle } from '../editor/editor-bar.js';
import type { PageState } from '../page-state.js';
import { toggleTranscript } from '../views/transcript.js';
import {
  createButton,
  createIconButton,
  createOptimalToggle,
  createOverlayPicker,
  createPlayButton,
} from './buttons.js';
import { isFullScreen, setFullScreen } from './full-screen.js';
import { createTimeline } from './timeline.js';

function createGroup(name: string, ...controls: Node[]): HTMLElement {
  return createElement('div', { class: name }, ...controls);
}

function withClass(name: string, control: HTMLElement): HTMLElement {
  control.classList.add(name);
  return control;
}

function createPager(page: PageState, slideListDialog: HTMLDialogElement): HTMLElement {
  const { talk } = page;
  const slideCounter = createButton(page, { title: 'All the slides' }, '', () => slideListDialog.showModal());
  page.subscribe(() => setText(slideCounter, `${talk.index + 1} / ${talk.deck.slides.length}`));
  return createGroup(
    'pager',
    createIconButton(page, 'back', 'Go back', () => page.pressClicker(-1)),
    slideCounter,
    createIconButton(page, 'forward', 'Go on', () => page.pressClicker(1)),
  );
}

/**
 * Creates the bar of controls under the canvas. On a small screen some are hidden, and are available in the options
 * dialog.
 */
export function createControlBar(
  page: PageState,
  optionsDialog: HTMLDialogElement,
  slideListDialog: HTMLDialogElement,
): HTMLElement {
  const fullScreen = createIconButton(page, 'fullScreen', 'Full screen', () => setFullScreen(!isFullScreen()));
  return createElement(
    'nav',
    { class: 'bar', 'aria-label': 'Controls' },
    ...(page.isTalk ? [createPager(page, slideListDialog)] : []),
    createGroup(
      'transport run-only',
      withClass(
        'step',
        createIconButton(page, 'stepBack', 'One move back', () => page.step(-1)),
      ),
      createPlayButton(page),
      withClass(
        'step',
        createIconButton(page, 'stepForward', 'One move forward', () => page.step(1)),
      ),
      withClass(
        'secondary',
        createButton(page, { title: 'The next phase of the episode' }, 'Why?', () => page.player?.stepPhase()),
      ),
    ),
    createTimeline(page),
    createGroup('display-options run-only', createOverlayPicker(page), createOptimalToggle(page)),
    createGroup(
      'tools',
      ...(page.editor ? [createEditToggle(page, page.editor)] : []),
      ...(page.isTalk
        ? [withClass('secondary', createIconButton(page, 'transcript', 'Show as text', toggleTranscript))]
        : []),
      withClass(
        'secondary',
        createIconButton(page, 'theme', 'Dark or light', () => page.switchTheme()),
      ),
      createIconButton(page, 'options', 'Options and keys', () => optionsDialog.showModal()),
      ...(document.fullscreenEnabled ? [fullScreen] : []),
    ),
  );
}

import { button, iconButton, optimalToggle, overlayChoice, playButton } from './controls.js';
import { element, setText } from './dom.js';
import { isFullScreen, setFullScreen } from './full-screen.js';
import type { Show } from './show.js';
import { timeline } from './timeline.js';
import { toggleWords } from './words.js';

function group(name: string, ...controls: Node[]): HTMLElement {
  return element('div', { class: name }, ...controls);
}

function classed(name: string, control: HTMLElement): HTMLElement {
  control.classList.add(name);
  return control;
}

function pager(show: Show, contents: HTMLDialogElement): HTMLElement {
  const { talk } = show;
  const place = button(show, { title: 'All the slides' }, '', () => contents.showModal());
  show.watch(() => setText(place, `${talk.index + 1} / ${talk.deck.slides.length}`));
  return group(
    'pager',
    iconButton(show, 'back', 'Go back', () => show.click(-1)),
    place,
    iconButton(show, 'forward', 'Go on', () => show.click(1)),
  );
}

/** The controls under the picture. A small screen leaves some out, and has them among the options. */
export function bar(show: Show, options: HTMLDialogElement, contents: HTMLDialogElement): HTMLElement {
  const fullScreen = iconButton(show, 'fullScreen', 'Full screen', () => setFullScreen(!isFullScreen()));
  return element(
    'nav',
    { class: 'bar', 'aria-label': 'Controls' },
    ...(show.isTalk ? [pager(show, contents)] : []),
    group(
      'transport of-run',
      classed(
        'step',
        iconButton(show, 'stepBack', 'One move back', () => show.step(-1)),
      ),
      playButton(show),
      classed(
        'step',
        iconButton(show, 'stepOn', 'One move on', () => show.step(1)),
      ),
      classed(
        'spare',
        button(show, { title: 'The next phase of the episode' }, 'Why?', () => show.player?.stepPhase()),
      ),
    ),
    timeline(show),
    group('looks of-run', overlayChoice(show), optimalToggle(show)),
    group(
      'tools',
      ...(show.isTalk ? [classed('spare', iconButton(show, 'words', 'The words, as text', toggleWords))] : []),
      classed(
        'spare',
        iconButton(show, 'theme', 'Dark or light', () => show.switchTheme()),
      ),
      iconButton(show, 'options', 'Options and keys', () => options.showModal()),
      ...(document.fullscreenEnabled ? [fullScreen] : []),
    ),
  );
}

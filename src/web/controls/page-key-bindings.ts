import { bindKeys, isKeyAvailable, PLAYBACK_KEYS, type ViewControls } from '../../playback/playback-keys.js';
import { handleCursorKey, showCursor } from '../editor/editor-keys.js';
import type { RunEditor } from '../editor/run-editor.js';
import type { PageState } from '../page-state.js';
import { toggleTranscript } from '../views/transcript.js';
import { isFullScreen, setFullScreen } from './full-screen.js';

/** A keyboard shortcut on the page. Keys are named as in `PLAYBACK_KEYS`. `help` is its entry in the options dialog. */
export interface PageKeyBinding {
  readonly keys: readonly string[];
  readonly help?: readonly [keys: string, meaning: string];
  readonly run: (key: string) => void;
}

const PAN_FRACTION = 0.25;

/** Returns the page's key bindings: its own, and those that it shares with the terminal. The first for a key wins. */
export function createPageBindings(page: PageState): PageKeyBinding[] {
  const own = page.isTalk ? talkBindings(page) : singleRunBindings(page);
  const ownKeys = own.flatMap(({ keys }) => keys);
  // If the page uses one of a shared row's keys for something else, that row's help would be wrong.
  const shared = sharedBindings(page).map((binding) =>
    binding.keys.some((key) => ownKeys.includes(key)) ? { ...binding, help: undefined } : binding,
  );
  return [...own, ...shared, ...viewBindings(page)];
}

/**
 * The keys for a talk. Left and Right also go back and forward, because some clickers send them and other browser slide
 * shows use them.
 */
function talkBindings(page: PageState): PageKeyBinding[] {
  const { talk } = page;
  return [
    { keys: ['pagedown', 'down', 'right'], help: ['PgDn ↓ →', 'go on'], run: () => page.pressClicker(1) },
    { keys: ['pageup', 'up', 'left'], help: ['PgUp ↑ ←', 'go back'], run: () => page.pressClicker(-1) },
    {
      keys: ['space'],
      help: ['space', 'pause, or go on'],
      run: () => (page.isPlaying ? page.playOrPause() : page.pressClicker(1)),
    },
    {
      keys: ['>', '<'],
      help: ['> <', 'next, previous slide'],
      run: (key) => page.goToSlide(talk.index + (key === '>' ? 1 : -1)),
    },
    {
      keys: ['home', 'end'],
      help: ['Home End', 'first, last slide'],
      run: (key) => page.goToSlide(key === 'end' ? talk.deck.slides.length - 1 : 0),
    },
    // Some clickers' blank button sends this key, so it blanks the screen when there is no run.
    {
      keys: ['.'],
      help: ['. ,', 'one move forward, back'],
      run: () => (page.player ? page.step(1) : talk.setBlank(true)),
    },
  ];
}

function singleRunBindings(page: PageState): PageKeyBinding[] {
  const { editor } = page;
  return [
    { keys: ['space'], help: ['space', 'play, pause'], run: () => page.playOrPause() },
    { keys: ['pagedown', 'down'], help: ['PgDn ↓', 'play, then to the end'], run: () => page.pressClicker(1) },
    { keys: ['pageup', 'up'], help: ['PgUp ↑', 'back to the start'], run: () => page.pressClicker(-1) },
    { keys: ['e'], help: ['e', 'edit the map with the keys'], run: () => editor && startKeyboardEditing(editor) },
    {
      keys: ['u', 'U'],
      help: ['u U', 'undo, redo a map edit'],
      run: (key) => (key === 'u' ? editor?.draft.undo() : editor?.draft.redo()),
    },
  ];
}

/** Takes the focus from any button, which would otherwise keep Space and Enter for itself. */
function startKeyboardEditing(editor: RunEditor): void {
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  showCursor(editor);
}

function sharedBindings(page: PageState): PageKeyBinding[] {
  // Every key is listed, because the race changes with the slide or with the reader's edits.
  const playerBindings = PLAYBACK_KEYS.player.map((row) => ({
    ...row,
    run(key: string): void {
      if (page.player && isKeyAvailable(row, page.player)) row.run(page.player, key);
    },
  }));
  const view: ViewControls = {
    isTrueMapShown: true,
    updateDisplay: (change) => page.updateDisplay(change),
    switchTheme: () => page.switchTheme(),
    zoom: (direction) => page.sceneView?.camera.zoom(2 ** direction),
    pan([dx, dy]) {
      const camera = page.sceneView?.camera;
      camera?.pan([dx * PAN_FRACTION * camera.region.width, dy * PAN_FRACTION * camera.region.height]);
    },
    resumeFollowing: () => page.sceneView?.camera.resumeFollowing(),
  };
  return [...playerBindings, ...bindKeys([...PLAYBACK_KEYS.display, ...PLAYBACK_KEYS.camera], view)];
}

function viewBindings(page: PageState): PageKeyBinding[] {
  return [
    { keys: ['m'], help: ['m', 'reset the view'], run: () => page.sceneView?.camera.reset() },
    { keys: ['w'], help: ['w', 'show as text'], run: toggleTranscript },
    { keys: ['b', 'B'], help: ['b', 'blank the screen'], run: () => page.talk.setBlank(true) },
    { keys: ['F'], help: ['F', 'full screen'], run: () => setFullScreen(!isFullScreen()) },
    // A clicker's "start slide show" button sends F5, which would otherwise reload the page.
    { keys: ['f5'], run: () => setFullScreen(true) },
  ];
}

/** Converts a browser's key event to the name that the terminal gives the same key, such as `space` or `shift-left`. */
function keyName({ key, shiftKey }: KeyboardEvent): string {
  if (key.length === 1) return key === ' ' ? 'space' : key;
  return key.replace(/^Arrow/, shiftKey ? 'shift-' : '').toLowerCase();
}

/** Whether the focused control handles this key itself. */
function isForFocusedControl({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.matches('select')) return !['PageDown', 'PageUp', 'F5'].includes(key);
  if (target.matches('input[type=range]')) return ['ArrowLeft', 'ArrowRight', 'Home', 'End'].includes(key);
  return target.matches('button, a') && [' ', 'Enter'].includes(key);
}

/** Listens for key presses on the page, and runs their bindings. */
export function watchKeys(page: PageState, bindings: readonly PageKeyBinding[]): void {
  document.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || isForFocusedControl(event)) return;
    const dialog = document.querySelector<HTMLDialogElement>('dialog[open]');
    // A clicker's keys close a dialog, so that a presenter with only a clicker is not stuck there and cannot reload the
    // page.
    if (dialog && ['PageDown', 'PageUp', 'F5'].includes(event.key)) {
      event.preventDefault();
      dialog.close();
    }
    if (dialog) return;
    const key = keyName(event);
    if (!page.talk.blank && (page.walkView?.key(event) || (page.editor && handleCursorKey(page.editor, key)))) {
      event.preventDefault();
      page.requestRedraw();
      return;
    }
    const binding = bindings.find(({ keys }) => keys.includes(key));
    if (!binding) return;
    event.preventDefault();
    // The key that restores a blank screen does nothing else, so that the audience misses nothing.
    if (page.talk.blank) page.talk.setBlank(false);
    else binding.run(key);
    page.requestRedraw();
  });
}

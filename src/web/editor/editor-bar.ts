import { MAX_RACERS } from '../../playback/scene.js';
import { createButton, createIconButton } from '../controls/buttons.js';
import { isEmbedded } from '../controls/embedding.js';
import { createIcon } from '../controls/icons.js';
import { createElement, setText } from '../dom.js';
import type { PageState } from '../page-state.js';
import { resetRun } from './address-sync.js';
import { CURSOR_HINT, describeCursor } from './editor-keys.js';
import type { RunEditor } from './run-editor.js';
import { formatSetupAsLevel } from './run-variant.js';

const LOOKAHEADS = [1, 2, 3, 4, 5, 6, 8, 10, 16, 32, 64, 128, 256, 512, Infinity];

type Choice = readonly [value: string, label: string];

/** Creates the button that shows and hides the editor bar. */
export function createEditToggle(page: PageState, editor: RunEditor): HTMLButtonElement {
  const button = createButton(page, { class: 'chip edit-toggle' }, createIcon('edit'), () => {
    editor.isOpen = !editor.isOpen;
    editor.cursor = undefined;
    if (editor.isOpen && editor.isMapEditable) editor.revealMap();
  });
  button.append('Edit');
  page.subscribe(() => button.setAttribute('aria-pressed', String(editor.isOpen)));
  return button;
}

/** Creates the bar above the map, which says how to edit it and has the menus for the algorithms and the lookahead. */
export function createEditorBar(page: PageState, editor: RunEditor): HTMLElement {
  const createChip = (label: string, title: string, run: () => void): HTMLButtonElement =>
    createButton(page, { class: 'chip', title }, label, run);
  const add = createChip('+ Add', 'Add an algorithm to the race', () => editor.addAlgorithm());
  const undo = createChip('Undo', 'Undo the last change to the map', () => editor.draft.undo());
  const reset = createChip('Reset', 'Go back to the original run', () => resetRun(editor));
  const download = createChip('Download', 'Save the level, for rtsim play', () => downloadLevel(editor));
  const hint = createElement('span', { 'aria-live': 'polite' });
  const cursorStatus = createElement('span', { class: 'visually-hidden', 'aria-live': 'polite' });
  page.subscribe(() => {
    document.body.classList.toggle('editing', editor.isOpen);
    document.body.classList.toggle('edited', editor.address !== '');
    add.hidden = editor.racers.length === MAX_RACERS;
    undo.disabled = !editor.draft.canUndo;
    reset.disabled = editor.address === '' && location.hash === '';
    setText(hint, describeHowToEdit(editor));
    setText(cursorStatus, describeCursor(editor));
  });
  const algorithmMenus = Array.from({ length: MAX_RACERS }, (_, i) => createAlgorithmMenu(page, editor, i));
  return createElement(
    'section',
    { class: 'editor-bar', 'aria-label': 'Edit the run' },
    createElement('p', {}, createIcon('edit'), hint, cursorStatus),
    createElement('div', {}, ...algorithmMenus, add, createLookaheadMenu(page, editor), undo, reset, download),
  );
}

function describeHowToEdit(editor: RunEditor): string {
  if (!editor.isMapEditable) return 'Try other algorithms. This map is too large to edit here.';
  const isTouch = matchMedia('(hover: none)').matches;
  if (editor.isMapHidden) return `${isTouch ? 'Tap' : 'Click'} the map to see all its walls, and edit them.`;
  if (editor.cursor) return CURSOR_HINT;
  return `Draw or erase walls. Drag the start or goal.${isTouch || isEmbedded() ? '' : ' Press e to use the keys.'}`;
}

function createMenu(page: PageState, label: string, onChoose: (value: string) => void): HTMLSelectElement {
  const menu = createElement('select', { 'aria-label': label, title: label });
  let isOpenedByPointer = false;
  menu.addEventListener('pointerdown', () => {
    isOpenedByPointer = true;
  });
  menu.addEventListener('change', () => {
    // Remove the focus after a mouse choice, so that Space plays the run instead of opening the menu again.
    if (isOpenedByPointer) menu.blur();
    isOpenedByPointer = false;
    onChoose(menu.value);
    page.requestRedraw();
  });
  return menu;
}

/** Fills a menu only if something differs, because a menu that is open would otherwise be reset in every frame. */
function updateMenu(menu: HTMLSelectElement, choices: readonly Choice[], selected: string): void {
  const content = JSON.stringify([choices, selected]);
  if (menu.dataset.content === content) return;
  menu.dataset.content = content;
  menu.replaceChildren(...choices.map(([value, label]) => createElement('option', { value }, label)));
  menu.value = selected;
}

function createAlgorithmMenu(page: PageState, editor: RunEditor, index: number): HTMLElement {
  const menu = createMenu(page, `Algorithm ${index + 1}`, (key) => editor.chooseAlgorithm(index, key));
  const remove = createIconButton(page, 'close', `Remove algorithm ${index + 1}`, () => editor.removeAlgorithm(index));
  const group = createElement('span', { class: 'choice' }, menu, remove);
  page.subscribe(() => {
    const { racers } = editor;
    group.hidden = index >= racers.length;
    remove.hidden = racers.length === 1;
    if (group.hidden) return;
    const choices = [...editor.listAlgorithms()].map(([key, { name }]): Choice => [key, name]);
    updateMenu(menu, choices, editor.keyOf(racers[index]));
  });
  return group;
}

function createLookaheadMenu(page: PageState, editor: RunEditor): HTMLElement {
  const menu = createMenu(page, 'Lookahead', (value) => editor.setLookahead(Number(value)));
  page.subscribe(() => {
    const { lookahead } = editor.player.scene.setup.rules;
    const values = [...new Set([...LOOKAHEADS, lookahead])].sort((a, b) => a - b);
    const choices = values.map((k): Choice => [String(k), `k = ${k === Infinity ? '∞' : k}`]);
    updateMenu(menu, choices, String(lookahead));
    menu.disabled = editor.racers.every(({ fixed }) => fixed?.lookahead !== undefined);
    menu.title = menu.disabled ? 'Each of these algorithms has a fixed lookahead' : 'Lookahead';
  });
  return createElement('span', { class: 'choice lookahead' }, menu);
}

function downloadLevel({ player: { scene } }: RunEditor): void {
  const href = URL.createObjectURL(new Blob([formatSetupAsLevel(scene.setup)], { type: 'text/plain' }));
  const words = scene.setup.level.name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['level'];
  createElement('a', { href, download: `${words.join('-').slice(-60)}.txt` }).click();
  // Some browsers read the data only once the reader has agreed to save it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

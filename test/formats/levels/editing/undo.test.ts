import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LevelDraft } from '../../../../src/formats/levels/editing/level-draft.js';
import { parseAnyLevel } from '../../../../src/formats/levels/parse-any-level.js';
import { forAll } from '../../../support/levels.js';
import { sketch } from '../../../support/races.js';

const GLYPHS = { start: 'S', goal: 'G', wall: '#', floor: '.' };
const newDraft = () => new LevelDraft(parseAnyLevel('S.#.\n.#.G\n...#', 'test.txt'));
const rowsOf = (draft) => sketch(draft.drawing.grid, (point) => GLYPHS[draft.contentAt(point)]);

test('a new edit leaves nothing to redo', () => {
  const draft = newDraft();
  draft.setWall([1, 0], true);
  draft.undo();
  draft.setWall([0, 2], true);
  expect(draft.redo()).toBe(false);
  expect(rowsOf(draft)).toEqual(['S.#.', '.#.G', '#..#']);
});

test('any mix of edits, undos, redos and saves behaves like a list of copies', () => {
  const edits = {
    wall: (draft, point) => draft.setWall(point, true),
    floor: (draft, point) => draft.setWall(point, false),
    start: (draft, point) => draft.moveStart(point),
    goal: (draft, point) => draft.moveGoal(point),
    toggle: (draft, point) => draft.toggleGoal(point),
    resize: (draft, [x, y]) => draft.resize(x + 2, y + 2),
  };
  const names = [...Object.keys(edits), 'save', 'undo', 'undo', 'undo', 'redo', 'redo'];
  const actions = fc.array(fc.tuple(fc.constantFrom(...names), fc.nat(3), fc.nat(2)), { minLength: 20, maxLength: 40 });
  forAll(100, actions, (all) => {
    const draft = newDraft();
    const history = [rowsOf(draft)];
    let [at, saved] = [0, history[0]];
    for (const [name, x, y] of all) {
      const { revision, drawing } = draft;
      if (name === 'save') {
        draft.markSaved();
        saved = history[at];
      } else if (name === 'undo' || name === 'redo') {
        const to = at + (name === 'undo' ? -1 : 1);
        expect(draft[name]()).toBe(to in history);
        if (to in history) at = to;
      } else {
        edits[name](draft, [x % drawing.grid.width, y % drawing.grid.height]);
        draft.endUndoStep();
        if (draft.revision !== revision) history.splice(++at, Infinity, rowsOf(draft));
      }
      expect(rowsOf(draft)).toEqual(history[at]);
      expect(draft.hasUnsavedChanges).toBe(history[at] !== saved);
    }
  });
});

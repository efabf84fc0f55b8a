import { expect, test } from 'vitest';
import { BrushStroke } from '../../../../src/formats/levels/editing/brush-stroke.js';
import { LevelDraft } from '../../../../src/formats/levels/editing/level-draft.js';
import { parseAnyLevel } from '../../../../src/formats/levels/parse-any-level.js';
import { sketch } from '../../../support/races.js';

test.each([
  ['down', [1, 0], [1, 3], ['.#..', '.#..', '.#..', '.#..']],
  ['up and to the right', [0, 3], [3, 0], ['...#', '..#.', '.#..', '#...']],
  ['steeply', [1, 0], [2, 3], ['.#..', '.#..', '..#.', '..#.']],
])('a drag that jumps %s leaves no gaps', (_, from, to, rows) => {
  const draft = new LevelDraft(parseAnyLevel('S...\n....\n....\n...G', 'test.txt'));
  new BrushStroke(draft, from).moveTo(to);
  expect(sketch(draft.drawing.grid, (point) => (draft.contentAt(point) === 'wall' ? '#' : '.'))).toEqual(rows);
});

import { expect, test } from 'vitest';
import { alignmentOffset, indentBox, stackBoxes } from '../../../src/render/layout/box.js';
import { breakPlainText } from '../../../src/render/layout/line-breaker.js';
import { layOutList } from '../../../src/render/layout/list.js';
import { layOutTable, measureTable } from '../../../src/render/layout/table.js';

// These tests use a minimal renderer, which draws on an array of strings.

const lineBox = (text) => ({
  width: text.length,
  height: 1,
  draw(rows, x, y) {
    rows[y] = rows[y].slice(0, x) + text + rows[y].slice(x + text.length);
  },
});

function textBox(text, width, align) {
  const lines = breakPlainText(text, width, (part) => part.length);
  const boxes = lines.map((line) => indentBox(lineBox(line), Math.floor(alignmentOffset(align, width - line.length))));
  return stackBoxes(boxes, () => 0);
}

/** Draws a box, and checks that it reports the width that it uses. */
function render(box) {
  const rows = Array(box.height).fill(' '.repeat(60));
  box.draw(rows, 0, 0);
  const trimmed = rows.map((row) => row.trimEnd());
  expect(Math.max(...trimmed.map((row) => row.length))).toBe(box.width);
  return trimmed;
}

function renderList(first, items, width, options = {}) {
  const style = {
    markerGap: 1,
    itemGap: 0,
    layOutMarker: (label = '*') => lineBox(label),
    layOutItem: ([text = ''], maxWidth) => textBox(text, maxWidth, options.rightToLeft ? 'right' : 'left'),
    ...options,
  };
  return render(layOutList({ first, items }, width, style));
}

test('list items wrap under their own text, and an empty item keeps its row', () => {
  expect(renderList(undefined, [['one two three'], [], ['four']], 9, { itemGap: 1 })).toEqual([
    '* one two',
    '  three',
    '',
    '*',
    '',
    '* four',
  ]);
});

test('list numbers count from the first, and are aligned next to their items', () => {
  const items = [['one two'], ['three']];
  expect(renderList(9, items, 10)).toEqual([' 9. one', '    two', '10. three']);
  expect(renderList(9, items, 10, { rightToLeft: true })).toEqual(['   one 9.', '   two', ' three 10.']);
});

const TABLE_STYLE = {
  minColumnGap: 1,
  maxColumnGap: 3,
  padding: 0,
  layOutSeparator: (row, width) => (row === 0 ? lineBox('-'.repeat(width)) : stackBoxes([], () => 0)),
};

const tableOf = (align, ...rows) => ({
  align,
  rows: rows.map((texts) =>
    texts.map((text) => ({
      minWidth: Math.max(...text.split(' ').map((word) => word.length)),
      naturalWidth: text.length,
      layOut: (width, side) => textBox(text, width, side),
    })),
  ),
});
const renderTable = (table, width, options) => render(layOutTable(table, width, { ...TABLE_STYLE, ...options }));

const SHORT = tableOf(['left', 'centre', 'right'], ['name', 'k', 'cost'], ['a', '128', '7']);
const LONG = tableOf(['left', 'left'], ['k 1', 'what it does'], ['a b', 'looks one step ahead']);

test('table columns are aligned, and their gaps grow with the space up to a limit', () => {
  expect(renderTable(SHORT, 13)).toEqual(['name  k  cost', '-------------', 'a    128    7']);
  expect(renderTable(SHORT, 50)).toEqual(['name    k    cost', '-----------------', 'a      128      7']);
});

test('the widest column wraps first, and the header is aligned at the bottom', () => {
  expect(renderTable(LONG, 14)).toEqual([
    '    what it',
    'k 1 does',
    '--------------',
    'a b looks one',
    '    step ahead',
  ]);
});

test('a table uses all the width that it needs, and is never narrower than its longest words', () => {
  expect(measureTable(LONG, TABLE_STYLE)).toEqual({ minWidth: 7, naturalWidth: 24 });
  const even = tableOf(['left', 'left'], ['a b c d', 'e f g h']);
  expect([-1, 3, 8, 9, 15].map((width) => layOutTable(even, width, TABLE_STYLE).width)).toEqual([3, 3, 8, 9, 15]);
});

test('padding surrounds each row of a table', () => {
  expect(renderTable(tableOf(['left'], ['a'], ['b']), 9, { padding: 1 })).toEqual(['', ' a', '', '---', '', ' b', '']);
});

test('a right-to-left table starts at the right margin', () => {
  expect(renderTable(SHORT, 20, { rightToLeft: true })).toEqual([
    '   cost    k    name',
    '   -----------------',
    '      7   128      a',
  ]);
});

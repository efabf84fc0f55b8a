import type { Cell, Grid, Point } from './grid.js';

const ALPHABET_LENGTH = 26;

/** Whether the map has few enough rows to name each with one letter, as the paper's figures do. */
export function hasLetteredRows(grid: Grid): boolean {
  return grid.height <= ALPHABET_LENGTH;
}

export function rowLetter(y: number): string {
  return String.fromCharCode(65 + y);
}

/** Returns a name such as `E3`, as in the paper, or `x,y` on a map with more than 26 rows. */
export function cellName(grid: Grid, cell: Cell): string {
  const [x, y] = grid.point(cell);
  return hasLetteredRows(grid) ? `${rowLetter(y)}${x + 1}` : `${x},${y}`;
}

/** Parses a cell name in either form, `E3` or `x,y`. Returns undefined for any other text. */
export function parseCellName(name: string): Point | undefined {
  const pair = /^\(?\s*(\d+)\s*,\s*(\d+)\s*\)?$/.exec(name);
  if (pair) return [Number(pair[1]), Number(pair[2])];
  const lettered = /^([A-Z])([1-9]\d*)$/.exec(name.toUpperCase());
  return lettered ? [Number(lettered[2]) - 1, lettered[1].charCodeAt(0) - 65] : undefined;
}

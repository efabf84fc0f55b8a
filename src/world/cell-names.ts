import type { Cell, Grid, Point } from './grid.js';

const LETTERS = 26;

/** Whether every row has a letter of its own, as in the paper's figures. */
export function isLettered(grid: Grid): boolean {
  return grid.height <= LETTERS;
}

export function rowLetter(y: number): string {
  return String.fromCharCode(65 + y);
}

/** `E3` as in the paper, or `x,y` on a map with more rows than letters. */
export function cellName(grid: Grid, cell: Cell): string {
  const [x, y] = grid.point(cell);
  return isLettered(grid) ? `${rowLetter(y)}${x + 1}` : `${x},${y}`;
}

/** Reads either kind of name. */
export function pointNamed(name: string): Point | undefined {
  const pair = /^\(?\s*(\d+)\s*,\s*(\d+)\s*\)?$/.exec(name);
  if (pair) return [Number(pair[1]), Number(pair[2])];
  const lettered = /^([A-Z])([1-9]\d*)$/.exec(name.toUpperCase());
  return lettered ? [Number(lettered[2]) - 1, lettered[1].charCodeAt(0) - 65] : undefined;
}

import type { Entry, PlotScript, Script } from '../formats/talk-script.js';
import type { Plot } from '../picture/plot.js';

export interface LevelFile {
  /** As the talk names it. */
  readonly name: string;
  /** What messages call it. */
  readonly file: string;
  readonly text: string;
}

/** A talk with all that it needs from other files, as data that JSON can carry. `buildDeck` makes a deck of it. */
export interface Bundle {
  readonly script: Script;
  readonly levels: readonly LevelFile[];
  readonly plots: readonly { readonly key: string; readonly plot: Plot }[];
  /** As `--glyphs` takes them. They beat a scene's own, glyph by glyph. */
  readonly glyphs?: string;
}

/** Equal for two blocks that ask for the same plot. */
export function plotKey({ entries }: PlotScript): string {
  return JSON.stringify(entries.map(({ key, value }: Entry) => [key, value]));
}

/** A part of a script as JSON, without what only says where it stands. */
export function withoutPlaces(part: unknown): string {
  return JSON.stringify(part, (key, value) =>
    key === 'place' ? '' : key === 'drawing' ? value?.replace(/^\n+/, '') : value,
  );
}

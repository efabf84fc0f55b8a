import type { Plot } from '../../formats/results/plot-data.js';
import type { PlotScript, ScriptEntry, TalkScript } from '../../formats/talks/talk-script.js';

/** The contents of a level file that a talk refers to. */
export interface TalkLevelFile {
  /** The level's name as it is written in the talk. */
  readonly name: string;
  /** The file name to use in messages. */
  readonly file: string;
  readonly text: string;
}

/**
 * A talk's script together with the levels and plots that it needs from other files.
 * `buildDeck` turns it into a deck.
 */
export interface TalkBundle {
  readonly script: TalkScript;
  readonly levels: readonly TalkLevelFile[];
  readonly plots: readonly { readonly key: string; readonly plot: Plot }[];
  /** Glyph overrides, in the format of `--glyphs`. Each takes precedence over a scene's own setting for that glyph. */
  readonly glyphs?: string;
}

/** Returns a key that is equal for two blocks that ask for the same plot. */
export function plotKey({ entries }: PlotScript): string {
  return JSON.stringify(entries.map(({ key, value }: ScriptEntry) => [key, value]));
}

/**
 * Converts part of a script to JSON without its source locations, so that the result does not depend on where it is in
 * the file. The bulky outlines of formulas and pixels of pictures are left out too.
 */
export function stringifyWithoutLocations(part: unknown): string {
  return JSON.stringify(part, (key, value) =>
    key === 'place' || key === 'outline' || key === 'preview'
      ? ''
      : key === 'drawing'
        ? value?.replace(/^\n+/, '')
        : value,
  );
}

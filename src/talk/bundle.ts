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

/** A checked bundle, fit to hand out: it names none of the author's folders, and has notes only if asked. */
export function forHandingOut({ script, levels, ...rest }: Bundle, withNotes: boolean): Bundle {
  const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');
  const alias = (name: string): string => name && `level-${levels.findIndex((level) => level.name === name)}`;
  const keys = rest.plots.map(({ key }) => key);
  const slides = script.slides.map(({ scene, blocks, notes, ...slide }) => ({
    ...slide,
    notes: withNotes ? notes : [],
    blocks: blocks.map((block) =>
      block.kind === 'plot'
        ? { ...block, entries: [{ key: 'plot', value: `${keys.indexOf(plotKey(block))}` }] }
        : block,
    ),
    scene: scene && { ...scene, level: { ...scene.level, value: alias(scene.level.value) } },
  }));
  return {
    ...rest,
    script: JSON.parse(withoutPlaces({ ...script, file: baseName(script.file), slides })),
    levels: levels.map(({ name, file, text }) => ({ name: alias(name), file: baseName(file), text })),
    plots: rest.plots.map(({ plot }, i) => ({
      key: plotKey({ kind: 'plot', place: '', entries: [{ key: 'plot', value: `${i}`, place: '' }] }),
      plot,
    })),
  };
}

import { withErrorPrefix } from '../input-error.js';
import type { FormulaOutline } from './formula.js';
import type { FormulaMatch } from './formula-syntax.js';
import type { Picture } from './picture.js';

// The types for a parsed talk, which are the same for Markdown and `.talk` files. They are all plain data, except for
// the pictures that `resolveMedia` adds.

/** A location in the form `file:line:column`, for messages. */
export type SourceLocation = string;

/** A piece of text in one style. */
export interface RichTextSpan {
  readonly text: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly code?: boolean;
  /** A formula that has not been typeset yet. `text` shows it as it was typed. */
  readonly math?: FormulaMatch & { readonly place: SourceLocation };
  /** A typeset formula. `text` has the same formula in Unicode. */
  readonly outline?: FormulaOutline;
  /** A picture that has not become a block. `text` has its description. */
  readonly image?: { readonly path: string; readonly place: SourceLocation };
}

/**
 * Text with inline styles. A span that holds just a line feed is a line break. No other span contains a control
 * character.
 */
export type RichText = readonly RichTextSpan[];

export type ColumnAlignment = 'left' | 'centre' | 'right';

/** What every block of a slide has. */
export interface BlockBase {
  readonly place: SourceLocation;
  /** The number of the step that reveals the block. It is absent if the block is shown from the start. */
  readonly step?: number;
  /** Whether the block is still to be revealed. It takes up its space, so that nothing moves when it appears. */
  readonly hidden?: boolean;
}

/** A block of text on a slide, such as a heading, a list or a table. */
export type ProseBlock = BlockBase &
  (
    | { readonly kind: 'heading'; readonly level: number; readonly text: RichText }
    | { readonly kind: 'paragraph'; readonly text: RichText; readonly isFootnote?: boolean }
    /** A display formula. `text` is a single span, and `lines` has the rows of its Unicode text once it is typeset. */
    | { readonly kind: 'formula'; readonly text: RichText; readonly lines?: readonly string[] }
    /** `text` is the description, which is shown if `picture` could not be loaded. */
    | { readonly kind: 'picture'; readonly path: string; readonly text: RichText; readonly picture?: Picture }
    /** `first` is the number of the first item in a numbered list. It is absent for a bulleted list. */
    | { readonly kind: 'list'; readonly first?: number; readonly items: readonly (readonly ProseBlock[])[] }
    | { readonly kind: 'quote'; readonly blocks: readonly ProseBlock[] }
    | { readonly kind: 'code'; readonly lines: readonly string[] }
    /** The first row is the table's header. */
    | {
        readonly kind: 'table';
        readonly align: readonly ColumnAlignment[];
        readonly rows: readonly (readonly RichText[])[];
      }
  );

/** A `key: value` line of a scene or a plot. `place` is the location of the value. */
export interface ScriptEntry {
  readonly key: string;
  readonly value: string;
  readonly place: SourceLocation;
}

/** A plot block of a talk, with its values still unparsed. */
export interface PlotScript extends BlockBase {
  readonly kind: 'plot';
  readonly entries: readonly ScriptEntry[];
}

/** A scene of a talk, which shows a run on a level. Its values are still unparsed. */
export interface SceneScript {
  /** The `level:` entry. Its value is empty if the level is drawn inside the scene. */
  readonly level: ScriptEntry;
  /**
   * The text of a level that is drawn inside the scene. It is padded with empty lines, so that its line numbers match
   * those of the talk.
   */
  readonly drawing?: string;
  readonly entries: readonly ScriptEntry[];
  /** Each `at:` entry, with the entries that follow it. */
  readonly stops: readonly { readonly at: ScriptEntry; readonly entries: readonly ScriptEntry[] }[];
}

export interface SlideScript {
  readonly place: SourceLocation;
  /** The slide's opening heading, or an empty string. */
  readonly title: string;
  /** Whether this is a centred cover slide: a first-level heading, followed only by paragraphs. */
  readonly cover: boolean;
  /** The slide's content, other than its scene. */
  readonly blocks: readonly (ProseBlock | PlotScript)[];
  readonly scene?: SceneScript;
  /** The step at which the scene plays, if there is a pause before it. */
  readonly sceneStep?: number;
  /** The speaker's notes, with one string for each paragraph. */
  readonly notes: readonly string[];
}

/** A talk as parsed from its file, before its levels and results are loaded. */
export interface TalkScript {
  readonly file: string;
  readonly format: 'markdown' | 'talk';
  readonly title: string;
  /** A language tag such as `de` or `pt-BR`, if the talk gives one. */
  readonly language?: string;
  readonly slides: readonly SlideScript[];
}

/** Returns the index, from 0, of the line that a location names. */
export function lineOfLocation(place: SourceLocation): number {
  return Number(place.split(':').at(-2)) - 1;
}

export function richTextToString(text: RichText): string {
  return text.map((span) => span.text.replace('\n', ' ')).join('');
}

/** Converts rich text to a title or a caption, in which `splitAtFormulas` finds the same formulas and no others. */
export function richTextToSource(text: RichText): string {
  // A single dollar sign cannot begin a formula, but a backslash before it would be taken for an escape.
  const needsEscapes = /\$.*\$|\\\$/s.test(richTextToString(text));
  const sourceOf = ({ text: words, math }: RichTextSpan): string =>
    needsEscapes && !math ? words.replaceAll('$', '\\$') : words;
  return richTextToString(text.map((span) => ({ text: sourceOf(span) })));
}

export function findScriptEntry(entries: readonly ScriptEntry[], key: string): ScriptEntry | undefined {
  return entries.find((entry) => entry.key === key);
}

/** Parses an entry's value. The message of any InputError is prefixed with the entry's location and key. */
export function parseScriptEntry<T>({ key, value, place }: ScriptEntry, parse: (text: string) => T): T {
  return withErrorPrefix(`${place}: ${key}`, () => parse(value));
}

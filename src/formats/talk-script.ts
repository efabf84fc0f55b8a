import { within } from './input-error.js';

// A talk as its file gives it, whichever reader read it. All of it is data that JSON can carry.

/** `file:line:column`, for messages. */
export type Place = string;

export interface Phrase {
  readonly text: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly code?: boolean;
}

/** Running text. A phrase of just `\n` ends a line; no other has a control character. */
export type Text = readonly Phrase[];

export type Alignment = 'left' | 'centre' | 'right';

export type Prose = { readonly place: Place } & (
  | { readonly kind: 'heading'; readonly level: number; readonly text: Text }
  | { readonly kind: 'paragraph'; readonly text: Text }
  /** A numbered list has the number of its `first` item. */
  | { readonly kind: 'list'; readonly first?: number; readonly items: readonly (readonly Prose[])[] }
  | { readonly kind: 'quote'; readonly blocks: readonly Prose[] }
  | { readonly kind: 'code'; readonly lines: readonly string[] }
  /** The first row is the head. */
  | { readonly kind: 'table'; readonly align: readonly Alignment[]; readonly rows: readonly (readonly Text[])[] }
);

/** A `key: value` line. Its place is that of the value. */
export interface Entry {
  readonly key: string;
  readonly value: string;
  readonly place: Place;
}

export interface PlotScript {
  readonly kind: 'plot';
  readonly place: Place;
  readonly entries: readonly Entry[];
}

export interface SceneScript {
  /** Its value is empty where the level is drawn in the talk. */
  readonly level: Entry;
  /** Such a level's lines, with empty ones above so that they have the numbers that they have in the talk. */
  readonly drawing?: string;
  readonly entries: readonly Entry[];
  /** Each `at:`, with the keys that follow it. */
  readonly stops: readonly { readonly at: Entry; readonly entries: readonly Entry[] }[];
}

export interface SlideScript {
  readonly place: Place;
  /** The heading that it begins with, if any. */
  readonly title: string;
  /** A first-level title with at most some paragraphs, to be set in the middle. */
  readonly cover: boolean;
  /** None on a slide with a scene. */
  readonly blocks: readonly (Prose | PlotScript)[];
  readonly scene?: SceneScript;
  /** The speaker's, a paragraph each. */
  readonly notes: readonly string[];
}

export interface Script {
  readonly file: string;
  readonly format: 'markdown' | 'talk';
  readonly title: string;
  /** A language tag such as `de` or `pt-BR`, if the talk gives one. */
  readonly language?: string;
  readonly slides: readonly SlideScript[];
}

export function wordsOf(text: Text): string {
  return text.map((phrase) => phrase.text.replace('\n', ' ')).join('');
}

export function entryOf(entries: readonly Entry[], key: string): Entry | undefined {
  return entries.find((entry) => entry.key === key);
}

/** Reads an entry's value, and puts its place before any complaint. */
export function readEntry<T>({ key, value, place }: Entry, read: (text: string) => T): T {
  return within(`${place}: ${key}`, () => read(value));
}

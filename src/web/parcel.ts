import type { Level } from '../formats/level.js';
import type { ThemeName } from '../formats/play-options.js';
import type { Survey } from '../picture/survey.js';
import { END, START } from '../playback/moment.js';
import type { Rules } from '../run/setup.js';
import type { Deck } from '../talk/deck.js';
import type { Point } from '../world/grid.js';
import type { Carried } from './carried.js';

// What an exported page carries. record/ packs it, and the page unpacks it. Both come from one build, so its form is
// free to change.

/** What the page shows. One run is a deck of one scene, which has no `slide`. It is plain data, but for its setups. */
export interface Cargo {
  readonly theme: ThemeName;
  readonly deck: Deck;
  /** By slide. */
  readonly surveys: readonly (Survey | undefined)[];
}

/** Objects that are known by their identity. They come first among those that `again` can name. */
export const CONSTANTS: readonly object[] = [START, END];

export interface Parcel {
  /** The cargo, with a `Packed` for each value that JSON cannot hold. */
  readonly cargo: unknown;
  readonly grids: readonly PackedGrid[];
  readonly fonts: readonly PackedFont[];
}

export type Packed =
  | { readonly packed: 'number'; readonly text: string }
  /** The very object that was begun in this place of the order. Stops that share one rely on that. */
  | { readonly packed: 'again'; readonly index: number }
  | PackedSetup;

/** A level's path and its text stay behind: they may say more than their author meant to publish. */
export interface PackedSetup {
  readonly packed: 'setup';
  readonly level: Pick<Level, 'format' | 'name' | 'about'>;
  /** Its place among the grids. */
  readonly grid: number;
  /** Every rule as it was settled, so that a new option of a run comes along by itself. */
  readonly rules: Omit<Rules, 'algorithms'>;
  readonly algorithms: readonly Carried[];
  readonly start: Point;
  readonly goals: readonly Point[];
}

export interface PackedGrid {
  readonly width: number;
  readonly height: number;
  /** A bit for each of the grid's walls, the lowest first; deflated, in base 64. */
  readonly walls: string;
}

export interface PackedFont {
  readonly family: string;
  readonly bold: boolean;
  readonly italic: boolean;
  /** WOFF, in base 64. */
  readonly data: string;
}

import type { Point } from '../../engine/world/grid.js';
import type { Level } from '../../formats/levels/level.js';
import type { ThemeName } from '../../formats/options/play-options.js';
import { RUN_END, RUN_START } from '../../playback/moment.js';
import type { Deck } from '../../playback/talk/deck.js';
import type { SceneBounds } from '../../render/model/scene/scene-bounds.js';
import type { RunRules } from '../../run/setup.js';
import type { SerializedAlgorithm } from './serialized-algorithm.js';

// The types of the data in an exported page. The HTML exporter writes it, and the page's script reads it. Both come
// from the same build, so the format can change freely.

/**
 * What the page shows. A single run is a deck with one scene that has no `slide`. Everything is plain data except the
 * setups and pictures.
 */
export interface PageData {
  readonly theme: ThemeName;
  readonly deck: Deck;
  /** The bounds of each scene's run, indexed by slide. A text slide has undefined. */
  readonly sceneBounds: readonly (SceneBounds | undefined)[];
}

/**
 * Objects that are compared by identity, and so must not be copied. They take the first indices in the table of
 * repeated objects.
 */
export const SHARED_CONSTANTS: readonly object[] = [RUN_START, RUN_END];

/** The JSON that is embedded in an exported page. */
export interface SerializedPage {
  /** The `PageData`, with a `SerializedValue` in place of each value that JSON cannot represent. */
  readonly data: unknown;
  readonly grids: readonly SerializedGrid[];
  readonly fonts: readonly SerializedFont[];
}

/** A stand-in for a value that JSON cannot represent: a non-finite number, a repeated object, a picture or a setup. */
export type SerializedValue =
  | { readonly packed: 'number'; readonly text: string }
  /**
   * A reference to an earlier object, by its index in the order of serialization. It preserves identity, which stops
   * that share an object rely on.
   */
  | { readonly packed: 'reference'; readonly index: number }
  | { readonly packed: 'picture'; readonly url: string }
  | SerializedSetup;

/**
 * A run's setup. The level's path and source text are left out, because they may reveal more than the author meant to
 * publish.
 */
export interface SerializedSetup {
  readonly packed: 'setup';
  readonly level: Pick<Level, 'format' | 'name' | 'about'>;
  /** An index into the page's `grids`. */
  readonly grid: number;
  /** All of the resolved rules, so that a new run option is included without any change here. */
  readonly rules: Omit<RunRules, 'algorithms'>;
  readonly algorithms: readonly SerializedAlgorithm[];
  readonly start: Point;
  readonly goals: readonly Point[];
}

export interface SerializedGrid {
  readonly width: number;
  readonly height: number;
  /** The walls as one bit for each cell, lowest bit first, deflated and encoded in base64. */
  readonly walls: string;
}

export interface SerializedFont {
  readonly family: string;
  readonly bold: boolean;
  readonly italic: boolean;
  /** The WOFF file, in base64. */
  readonly data: string;
}

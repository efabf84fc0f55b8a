import type { Plot } from '../../formats/results/plot-data.js';
import type { BlockBase, ProseBlock, RichText, SourceLocation } from '../../formats/talks/talk-script.js';
import type { Scene } from '../scene.js';

// The types of a deck: a talk that has been checked and is ready to show in a terminal or on a page.

export type SlideBlock = ProseBlock | (BlockBase & { readonly kind: 'plot'; readonly plot: Plot });

interface SlideBase {
  readonly place: SourceLocation;
  /** The title, which may be empty. */
  readonly title: string;
  /** The title with its formulas typeset, if it has any. `title` has them as Unicode text. */
  readonly richTitle?: RichText;
  /** The slide's content, other than its title and its scene. */
  readonly blocks: readonly SlideBlock[];
  /** The same blocks divided into screens, if they are too long for a terminal. */
  readonly screens?: readonly (readonly SlideBlock[])[];
  /** The speaker's notes, one string for each paragraph. */
  readonly notes: readonly string[];
  /**
   * Equal for two slides that show the same thing, wherever they are in their files. It is used to match slides after a
   * reload.
   */
  readonly contentKey: string;
}

export interface TextSlide extends SlideBase {
  readonly kind: 'text';
  /** Whether this is a cover slide: a title and at most some paragraphs, centred on the screen. */
  readonly cover: boolean;
}

/** A slide that shows a live run. */
export interface SceneSlide extends SlideBase {
  readonly kind: 'scene';
  readonly scene: Scene;
  /** The step at which the scene plays, if there is a pause before it. */
  readonly sceneStep?: number;
  /** Whether the level is drawn inside the talk, and so has no file of its own. */
  readonly hasInlineLevel: boolean;
  /** Whether people walk the level before the algorithms run. */
  readonly walk?: boolean;
}

export type Slide = TextSlide | SceneSlide;

export interface Deck {
  readonly title: string;
  /** A language tag such as `de` or `pt-BR`, if the talk gives one. */
  readonly language?: string;
  /** There is always at least one slide. */
  readonly slides: readonly Slide[];
  /** Warnings about places where a file may not have been read as its author intended. */
  readonly warnings: readonly string[];
}

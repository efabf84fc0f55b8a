import type { Place, Prose } from '../formats/talk-script.js';
import type { Plot } from '../picture/plot.js';
import type { Scene } from '../playback/scene.js';

// A talk that has been checked, and is ready for any screen or page.

export type Block = Prose | { readonly kind: 'plot'; readonly place: Place; readonly plot: Plot };

interface Common {
  readonly place: Place;
  /** May be empty. */
  readonly title: string;
  /** The speaker's, a paragraph each. */
  readonly notes: readonly string[];
  /** Equal for two slides that show the same, wherever they stand in their files. */
  readonly content: string;
}

export interface TextSlide extends Common {
  readonly kind: 'text';
  /** A title with at most some paragraphs, to be set in the middle. */
  readonly cover: boolean;
  readonly blocks: readonly Block[];
}

export interface SceneSlide extends Common {
  readonly kind: 'scene';
  readonly scene: Scene;
  /** Its level is drawn in the talk, and has no file of its own. */
  readonly drawn: boolean;
  /** People walk its level before its algorithms run. */
  readonly walk?: boolean;
}

export type Slide = TextSlide | SceneSlide;

export interface Deck {
  readonly title: string;
  /** A language tag such as `de` or `pt-BR`, if the talk gives one. */
  readonly language?: string;
  /** At least one. */
  readonly slides: readonly Slide[];
  /** Where a file may not have been read as its author meant. */
  readonly remarks: readonly string[];
}

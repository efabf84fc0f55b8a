import type { Position } from '../playback/checkpoints.js';
import type { Region } from '../world/region.js';

/** What playing a scene through has told, so that its picture can be steady from the first move. */
export interface Survey {
  /** The end of each trial. */
  readonly ends: readonly Position[];
  /** All of the map that it comes to use. */
  readonly region: Region;
  /** The top that its heat scale reaches. */
  readonly leastTop: number;
}

import type { Lane } from '../playback/lane.js';
import type { Showing } from '../playback/scene.js';
import type { Setup } from '../run/setup.js';
import type { Cell } from '../world/grid.js';
import type { Theme } from './theme.js';

/** What one pane's map is drawn from. */
export interface MapScene extends Showing {
  readonly setup: Setup;
  readonly lane: Lane;
  readonly scale: number;
  /** Whether the episode is being stepped through, so that cells give g, h and f. */
  readonly annotated: boolean;
  /** What the log says before the first move. */
  readonly introduction: string;
  readonly theme: Theme;
}

/** Whether there is a lookahead to show. At the end of a trial it would only hide the result. */
export function showsLookahead({ agent: { progress } }: Lane): boolean {
  return progress.phase !== 'ready' && progress.status === 'running';
}

/** The cells of the planned path that are still to be walked. */
export function pathAhead({ agent: { route, progress } }: Lane): Set<Cell> {
  return new Set(route.view().subarray(0, progress.ahead));
}

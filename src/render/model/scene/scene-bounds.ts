import { extendRegion, type Region } from '../../../engine/world/region.js';
import type { RunPosition } from '../../../playback/moment.js';
import type { WalkedRoute } from '../../../playback/walk/replay.js';

/**
 * The limits that a scene reaches, found by playing it through in advance. They keep the view and the colours steady
 * from the first move.
 */
export interface SceneBounds {
  /** The position at which each trial ends. */
  readonly ends: readonly RunPosition[];
  /** The whole part of the map that the scene uses. */
  readonly region: Region;
  /** The highest top that the heat scale reaches. */
  readonly minScaleTop: number;
}

/** Extends the bounds of a single-trial scene to cover a walker's route that has been added to its race. */
export function extendSceneBounds(bounds: SceneBounds, route: WalkedRoute | undefined): SceneBounds {
  if (!route) return bounds;
  const ends = bounds.ends.map(({ trial, move }) => ({ trial, move: Math.max(move, route.path.length - 1) }));
  return {
    ...bounds,
    ends,
    region: route.path.reduce((region, point) => extendRegion(region, ...point), bounds.region),
  };
}

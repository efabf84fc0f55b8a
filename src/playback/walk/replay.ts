import type { RecordedPath } from '../../engine/search/planners/recorded-path-planner.js';
import { hasLetteredRows } from '../../engine/world/cell-names.js';
import { parseBuiltInAlgorithm } from '../../formats/options/run-options.js';
import { createRecordedAlgorithm } from '../../run/recorded-algorithm.js';
import { MAX_RACERS, type Scene, type SceneFraming, withAlgorithms, withFirstStop } from '../scene.js';

/** A long route is replayed faster, so that the replay takes about this long. */
const REPLAY_SECONDS = 20;

/** The route that a person walked, and the name to show for it in a race. */
export interface WalkedRoute {
  readonly name: string;
  readonly path: RecordedPath;
}

/**
 * Returns the scene with a walked route added as its first racer. The scene's stops stay valid, because its algorithms
 * still make the same moves.
 */
export function withWalkedRoute(scene: Scene, { name, path }: WalkedRoute): Scene {
  const walked = { ...createRecordedAlgorithm([{ algorithm: '', path }], 'route', name), skipsReachabilityCheck: true };
  return withAlgorithms(scene, [walked, ...scene.setup.rules.algorithms].slice(0, MAX_RACERS));
}

/**
 * Creates a scene in which a walked route races the algorithms of a plain run, for one trial with the true map shown.
 */
export function createReplayScene(scene: Scene, route: WalkedRoute): Scene {
  const { setup, stops } = scene;
  const tickRate = Math.max(scene.tickRate, Math.ceil(route.path.length / REPLAY_SECONDS));
  const display = { ...scene.display, reveal: true };
  // Show a small map whole, because panes that scroll separately are hard to compare.
  const framing: SceneFraming = hasLetteredRows(setup.terrain.grid) ? { zoom: 'whole' } : stops[0].framing;
  const singleTrial = { ...setup, rules: { ...setup.rules, trials: 1 } };
  return withWalkedRoute(
    withFirstStop({ ...scene, setup: singleTrial, stops: [stops[0]] }, { tickRate, display, framing }),
    route,
  );
}

/**
 * Adds LRTA*, the baseline that the other algorithms improve on, to a scene that has one other algorithm. It is used
 * for a room when no algorithms were specified.
 */
export function withLrtaBaseline(scene: Scene): Scene {
  const { algorithms } = scene.setup.rules;
  if (algorithms.length > 1 || algorithms[0].id === 'LRTA') return scene;
  return withAlgorithms(scene, [parseBuiltInAlgorithm('LRTA'), ...algorithms]);
}

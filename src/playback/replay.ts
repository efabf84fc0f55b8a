import { builtInAlgorithm } from '../formats/run-options.js';
import { recordedAlgorithm } from '../run/recording.js';
import type { Path } from '../search/planners/recorded.js';
import { isLettered } from '../world/cell-names.js';
import { type Framing, MOST_PANES, type Scene, withAlgorithms, withOpening } from './scene.js';

/** A long route is replayed faster, so that it takes about this long. */
const REPLAY_SECONDS = 20;

/** A person's route, and what the race calls it. */
export interface Route {
  readonly name: string;
  readonly path: Path;
}

/** Puts a route in a scene's first pane. The scene's stops hold, because its own agents make the same moves. */
export function withRoute(scene: Scene, { name, path }: Route): Scene {
  const walked = { ...recordedAlgorithm([{ algorithm: '', path }], 'route', name), untold: true };
  return withAlgorithms(scene, [walked, ...scene.setup.rules.algorithms].slice(0, MOST_PANES));
}

/** A route against the algorithms of a plain run: one trial, with the fog lifted. */
export function replayOf(scene: Scene, route: Route): Scene {
  const { setup, stops } = scene;
  const tickRate = Math.max(scene.tickRate, Math.ceil(route.path.length / REPLAY_SECONDS));
  const showing = { ...scene.showing, reveal: true };
  // Panes that each scrolled a small map would be hard to compare.
  const framing: Framing = isLettered(setup.terrain.grid) ? { zoom: 'whole' } : stops[0].framing;
  const once = { ...setup, rules: { ...setup.rules, trials: 1 } };
  return withRoute(withOpening({ ...scene, setup: once, stops: [stops[0]] }, { tickRate, showing, framing }), route);
}

/** For a room that has been given no algorithms: beside the level's own, LRTA*, which all the others improve on. */
export function withLrta(scene: Scene): Scene {
  const { algorithms } = scene.setup.rules;
  if (algorithms.length > 1 || algorithms[0].id === 'LRTA') return scene;
  return withAlgorithms(scene, [builtInAlgorithm('LRTA'), ...algorithms]);
}

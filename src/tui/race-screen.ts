import type { History } from '../playback/checkpoints.js';
import { Player } from '../playback/player.js';
import { type Route, replayOf } from '../playback/replay.js';
import type { Scene } from '../playback/scene.js';
import type { Binding } from './key-table.js';
import { PlayScreen, type PlayScreenOptions } from './play-screen.js';
import type { Host } from './screen.js';

export interface RaceOptions extends PlayScreenOptions {
  readonly history?: History;
}

/** A route against a scene's algorithms, with all of play's keys and one that leads `back`. */
export function raceScreen(
  host: Host,
  [scene, route]: readonly [Scene, Route],
  back: Binding,
  options: RaceOptions,
  quit = (): void => host.quit(),
): PlayScreen {
  const player = new Player(replayOf(scene, route), options.history);
  return new PlayScreen(host, player, { ...options, holder: { bindings: () => [back], quit } });
}

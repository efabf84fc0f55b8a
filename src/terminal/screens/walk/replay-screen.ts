import type { HistoryLimits } from '../../../playback/race/checkpoints.js';
import { Player } from '../../../playback/race/player.js';
import type { Scene } from '../../../playback/scene.js';
import { createReplayScene, type WalkedRoute } from '../../../playback/walk/replay.js';
import type { ScreenHost } from '../../io/screen.js';
import type { KeyBinding } from '../key-bindings.js';
import { PlayScreen, type PlayScreenOptions } from '../play/play-screen.js';

export interface ReplayScreenOptions extends PlayScreenOptions {
  readonly history?: HistoryLimits;
}

/**
 * Creates a play screen in which a walked route races a scene's algorithms. It has the usual keys, and `exitBindings` to
 * leave it.
 */
export function createReplayScreen(
  host: ScreenHost,
  [scene, route]: readonly [Scene, WalkedRoute],
  exitBindings: KeyBinding[],
  options: ReplayScreenOptions,
  quit = (): void => host.quit(),
): PlayScreen {
  const player = new Player(createReplayScene(scene, route), options.history);
  return new PlayScreen(host, player, { ...options, parent: { bindings: () => exitBindings, quit } });
}

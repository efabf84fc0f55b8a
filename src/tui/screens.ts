import type { Level } from '../formats/level.js';
import { Player } from '../playback/player.js';
import type { History } from '../playback/race.js';
import type { Scene } from '../playback/scene.js';
import { Talk } from '../playback/talk.js';
import { MenuScreen } from './menu-screen.js';
import { PlayScreen, type PlayScreenOptions } from './play-screen.js';
import type { ScreenMaker } from './screen.js';

// The screens that a session can begin with. Each has a player of its own.

type Options = PlayScreenOptions & { readonly history?: History };

export function sceneScreen(scene: Scene, options: Options = {}): ScreenMaker {
  return (host) => new PlayScreen(host, new Player(scene, options.history), options);
}

export function talkScreen(scenes: readonly Scene[], loop: boolean, options: Options = {}): ScreenMaker {
  return (host) => {
    const player = new Player(scenes[0], options.history);
    return new PlayScreen(host, player, { ...options, talk: new Talk(player, scenes, loop) });
  };
}

export function menuScreen(
  levels: readonly Level[],
  sceneFor: (level: Level) => Scene,
  options: Options = {},
): ScreenMaker {
  return (host) => new MenuScreen(host, levels, (level) => sceneScreen(sceneFor(level), { ...options, below: 'menu' }));
}

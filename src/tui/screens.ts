import type { Level } from '../formats/level.js';
import { Player } from '../playback/player.js';
import type { Scene } from '../playback/scene.js';
import type { Deck } from '../talk/deck.js';
import { Talk, type TalkOptions } from '../talk/talk.js';
import { MenuScreen } from './menu-screen.js';
import { PlayScreen } from './play-screen.js';
import type { ScreenMaker } from './screen.js';
import { TalkScreen } from './talk-screen.js';
import { WalkScreen, type WalkScreenOptions } from './walk-screen.js';

// The screens that a session can begin with. Each has a player of its own.

type Options = WalkScreenOptions;

export function sceneScreen(scene: Scene, options: Options = {}): ScreenMaker {
  return (host) => new PlayScreen(host, new Player(scene, options.history), options);
}

export function walkScreen(scene: Scene, options: Options = {}): ScreenMaker {
  return (host) => new WalkScreen(host, scene, options);
}

export function talkScreen(deck: Deck, options: Options & TalkOptions = {}): ScreenMaker {
  return (host) => new TalkScreen(host, new Talk(deck, options), options);
}

export function menuScreen(
  levels: readonly Level[],
  sceneFor: (level: Level) => Scene,
  options: Options = {},
): ScreenMaker {
  const above = { ...options, below: 'menu' } as const;
  const play = (level: Level): ScreenMaker => sceneScreen(sceneFor(level), above);
  return (host) => new MenuScreen(host, levels, { play, walk: (level) => walkScreen(sceneFor(level), above) });
}

export function walkMenuScreen(
  levels: readonly Level[],
  sceneFor: (level: Level) => Scene,
  options: Options,
): ScreenMaker {
  const walk = (level: Level): ScreenMaker => walkScreen(sceneFor(level), { ...options, below: 'menu' });
  return (host) => new MenuScreen(host, levels, { walk });
}

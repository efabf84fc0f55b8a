import type { Level } from '../../formats/levels/level.js';
import { Player } from '../../playback/race/player.js';
import type { Scene } from '../../playback/scene.js';
import type { Deck } from '../../playback/talk/deck.js';
import { Talk, type TalkOptions } from '../../playback/talk/talk.js';
import type { ScreenFactory } from '../io/screen.js';
import { MenuScreen } from './menu-screen.js';
import { PlayScreen } from './play/play-screen.js';
import { TalkScreen } from './talk/talk-screen.js';
import { WalkScreen, type WalkScreenOptions } from './walk/walk-screen.js';

// Factories for the screens that a session can start with. Each screen gets its own player, so sessions do not affect
// each other.

type FactoryOptions = WalkScreenOptions;

export function playScreenFactory(scene: Scene, options: FactoryOptions = {}): ScreenFactory {
  return (host) => new PlayScreen(host, new Player(scene, options.history), options);
}

export function walkScreenFactory(scene: Scene, options: FactoryOptions = {}): ScreenFactory {
  return (host) => new WalkScreen(host, scene, options);
}

export function talkScreenFactory(deck: Deck, options: FactoryOptions & TalkOptions = {}): ScreenFactory {
  return (host) => new TalkScreen(host, new Talk(deck, options), options);
}

export function menuScreenFactory(
  levels: readonly Level[],
  sceneFor: (level: Level) => Scene,
  options: FactoryOptions = {},
): ScreenFactory {
  const childOptions = { ...options, returnsTo: 'menu' } as const;
  const play = (level: Level): ScreenFactory => playScreenFactory(sceneFor(level), childOptions);
  return (host) =>
    new MenuScreen(host, levels, { play, walk: (level) => walkScreenFactory(sceneFor(level), childOptions) });
}

export function walkMenuScreenFactory(
  levels: readonly Level[],
  sceneFor: (level: Level) => Scene,
  options: FactoryOptions,
): ScreenFactory {
  const walk = (level: Level): ScreenFactory => walkScreenFactory(sceneFor(level), { ...options, returnsTo: 'menu' });
  return (host) => new MenuScreen(host, levels, { walk });
}

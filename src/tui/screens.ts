import type { Level } from '../formats/level.js';
import { Player } from '../playback/player.js';
import type { History } from '../playback/race.js';
import type { Scene } from '../playback/scene.js';
import type { Deck } from '../talk/deck.js';
import { Talk, type TalkOptions } from '../talk/talk.js';
import { MenuScreen } from './menu-screen.js';
import { PlayScreen, type PlayScreenOptions } from './play-screen.js';
import type { ScreenMaker } from './screen.js';
import { TalkScreen } from './talk-screen.js';

// The screens that a session can begin with. Each has a player of its own.

type Options = PlayScreenOptions & { readonly history?: History };

export function sceneScreen(scene: Scene, options: Options = {}): ScreenMaker {
  return (host) => new PlayScreen(host, new Player(scene, options.history), options);
}

export function talkScreen(deck: Deck, options: Options & TalkOptions = {}): ScreenMaker {
  return (host) => new TalkScreen(host, new Talk(deck, options), options);
}

export function menuScreen(
  levels: readonly Level[],
  sceneFor: (level: Level) => Scene,
  options: Options = {},
): ScreenMaker {
  return (host) => new MenuScreen(host, levels, (level) => sceneScreen(sceneFor(level), { ...options, below: 'menu' }));
}

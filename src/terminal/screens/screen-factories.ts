import type { Level } from '../../formats/levels/level.js';
import { Player } from '../../playback/race/player.js';
import type { Scene } from '../../playback/scene.js';
import type { Deck } from '../../playback/talk/deck.js';
import { Talk, type TalkOptions } from '../../playback/talk/talk.js';
import { sortByDifficulty } from '../../playback/walk/difficulty.js';
import type { ScreenFactory, ScreenHost } from '../io/screen.js';
import { type MenuActions, MenuScreen } from './menu-screen.js';
import { PlayScreen } from './play/play-screen.js';
import { TalkScreen } from './talk/talk-screen.js';
import { WalkScreen, type WalkScreenOptions } from './walk/walk-screen.js';
import { type LevelCatalogue, WalkSeries } from './walk/walk-series.js';

// Factories for the screens that a session can start with. Each screen gets its own player and score, so sessions do not affect
// each other.

type FactoryOptions = WalkScreenOptions;

export function playScreenFactory(scene: Scene, options: FactoryOptions = {}): ScreenFactory {
  return (host) => new PlayScreen(host, new Player(scene, options.history), options);
}

export function walkScreenFactory(
  scene: Scene,
  catalogue: LevelCatalogue,
  options: FactoryOptions = {},
): ScreenFactory {
  return (host) => new WalkScreen(host, scene, new WalkSeries(catalogue), options);
}

export function talkScreenFactory(deck: Deck, options: FactoryOptions & TalkOptions = {}): ScreenFactory {
  return (host) => new TalkScreen(host, new Talk(deck, options), options);
}

export function menuScreenFactory(
  levels: readonly Level[],
  sceneFor: (level: Level) => Scene,
  options: FactoryOptions = {},
): ScreenFactory {
  const play = (level: Level): ScreenFactory => playScreenFactory(sceneFor(level), { ...options, returnsTo: 'menu' });
  return (host) => createMenuScreen(host, { levels, sceneFor }, options, play);
}

export function walkMenuScreenFactory(
  levels: readonly Level[],
  sceneFor: (level: Level) => Scene,
  options: FactoryOptions,
): ScreenFactory {
  return (host) => createMenuScreen(host, { levels: sortByDifficulty(levels), sceneFor }, options);
}

/** Creates a menu whose walks all share one score. */
function createMenuScreen(
  host: ScreenHost,
  catalogue: LevelCatalogue,
  options: FactoryOptions,
  play?: MenuActions['play'],
): MenuScreen {
  const series = new WalkSeries(catalogue);
  const walk =
    (level: Level): ScreenFactory =>
    () =>
      new WalkScreen(host, catalogue.sceneFor(level), series, { ...options, returnsTo: 'menu' });
  return new MenuScreen(host, catalogue.levels, series.scorecard, { play, walk });
}

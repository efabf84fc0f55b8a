import type { Level } from '../../formats/levels/level.js';
import type { Player } from '../../playback/race/player.js';
import type { Scene } from '../../playback/scene.js';
import type { Deck } from '../../playback/talk/deck.js';
import { Talk } from '../../playback/talk/talk.js';
import { PlayScreen } from '../screens/play/play-screen.js';
import { menuScreenFactory, playScreenFactory, talkScreenFactory } from '../screens/screen-factories.js';
import { TalkScreen } from '../screens/talk/talk-screen.js';
import type { PresenterCamera } from '../screens/terminal-camera.js';
import type { RoomSeats } from './room-seats.js';
import { VIEWER_HISTORY_LIMITS } from './server-limits.js';
import type { ServerOptions } from './server-options.js';

// Chooses the screen that each SSH viewer gets. Everything is loaded before the server listens, and none of these
// screens has an editor, so a viewer cannot reach any file.

/** What to show a viewer whose user name is not the name of a level: a run, a talk or, if undefined, the menu. */
export type DefaultContent =
  { readonly scene: Scene } | { readonly deck: Deck; readonly first: number; readonly loop: boolean } | undefined;

/** Gives each viewer their own run, talk or menu. Logging in with a bundled level's name opens that level. */
export function independentScreens(
  bundled: ReadonlyMap<string, Scene>,
  sceneFor: (level: Level) => Scene,
  defaultContent: DefaultContent,
): ServerOptions['screenFor'] {
  const byLevel = new Map<Level, Scene>([...bundled.values()].map((scene) => [scene.setup.level, scene]));
  return (user) => (badge) => {
    const options = { badge, history: VIEWER_HISTORY_LIMITS };
    const named = bundled.get(user.toLowerCase());
    if (named) return playScreenFactory(named, options);
    if (!defaultContent)
      return menuScreenFactory([...byLevel.keys()], (level) => byLevel.get(level) ?? sceneFor(level), options);
    if ('scene' in defaultContent) return playScreenFactory(defaultContent.scene, options);
    return talkScreenFactory(defaultContent.deck, {
      ...options,
      first: defaultContent.first,
      loop: defaultContent.loop,
    });
  };
}

/** All viewers follow the presenter's run or talk, and camera. They leave a talk only for the rounds of its room. */
export function broadcastScreens(
  source: Player | Talk,
  presenterCamera: PresenterCamera,
  roomScreens?: RoomSeats,
): ServerOptions['screenFor'] {
  return (user, client) => (getBadge) => (host) => {
    const options = { isAudience: true, presenterCamera, badge: () => getBadge() || 'live' };
    const betweenRounds =
      source instanceof Talk ? new TalkScreen(host, source, options) : new PlayScreen(host, source, options);
    return roomScreens ? roomScreens.screenFor(host, user, client, { badge: getBadge, betweenRounds }) : betweenRounds;
  };
}

/** Each viewer walks in the room's rounds. Their user name is only looked up among the resume codes. */
export function walkers(roomScreens: RoomSeats): ServerOptions['screenFor'] {
  return (user, client) => (badge) => (host) => roomScreens.screenFor(host, user, client, { badge });
}

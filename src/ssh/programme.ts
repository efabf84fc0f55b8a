import type { Level } from '../formats/level.js';
import type { Player } from '../playback/player.js';
import type { Scene } from '../playback/scene.js';
import type { Deck } from '../talk/deck.js';
import { Talk } from '../talk/talk.js';
import type { Lead } from '../tui/camera.js';
import { PlayScreen } from '../tui/play-screen.js';
import { menuScreen, sceneScreen, talkScreen } from '../tui/screens.js';
import { TalkScreen } from '../tui/talk-screen.js';
import { VIEWER_HISTORY } from './limits.js';
import type { RoomSeats } from './room-seats.js';
import type { ServerOptions } from './server-options.js';

// What viewers are shown. All of it is loaded before the server listens, and no screen here has an editor, so
// nothing that a viewer does can reach a file.

/** What to show those whose user name is no level's: a run, a talk, or else the menu. */
export type Feature =
  { readonly scene: Scene } | { readonly deck: Deck; readonly first: number; readonly loop: boolean } | undefined;

/** Each viewer has a run of their own. */
export function ownRuns(
  bundled: ReadonlyMap<string, Scene>,
  sceneFor: (level: Level) => Scene,
  feature: Feature,
): ServerOptions['screenFor'] {
  const byLevel = new Map<Level, Scene>([...bundled.values()].map((scene) => [scene.setup.level, scene]));
  return (user) => (badge) => {
    const options = { badge, history: VIEWER_HISTORY };
    const named = bundled.get(user.toLowerCase());
    if (named) return sceneScreen(named, options);
    if (!feature) return menuScreen([...byLevel.keys()], (level) => byLevel.get(level) ?? sceneFor(level), options);
    if ('scene' in feature) return sceneScreen(feature.scene, options);
    return talkScreen(feature.deck, { ...options, first: feature.first, loop: feature.loop });
  };
}

/** All viewers follow the presenter's run or talk, and camera. They leave a talk only for the rounds of its room. */
export function broadcast(show: Player | Talk, lead: Lead, seats?: RoomSeats): ServerOptions['screenFor'] {
  return (user, client) => (note) => (host) => {
    const options = { audience: true, lead, badge: () => note() || 'live' };
    const between = show instanceof Talk ? new TalkScreen(host, show, options) : new PlayScreen(host, show, options);
    return seats ? seats.screenFor(host, user, client, { badge: note, between }) : between;
  };
}

/** Each viewer walks in the room's rounds. Their user name is only looked up among the resume codes. */
export function walkers(seats: RoomSeats): ServerOptions['screenFor'] {
  return (user, client) => (badge) => (host) => seats.screenFor(host, user, client, { badge });
}

import type { Level } from '../formats/level.js';
import type { Player } from '../playback/player.js';
import type { Scene } from '../playback/scene.js';
import { PlayScreen } from '../tui/play-screen.js';
import { menuScreen, sceneScreen, talkScreen } from '../tui/screens.js';
import { VIEWER_HISTORY } from './limits.js';
import type { ServerOptions } from './server.js';

// What viewers are shown. All of it is loaded before the server listens, and no screen here has an editor, so
// nothing that a viewer does can reach a file.

/** What to show those whose user name is no level's: a run, a talk, or else the menu. */
export type Feature =
  { readonly scene: Scene } | { readonly scenes: readonly Scene[]; readonly loop: boolean } | undefined;

/** Each viewer has a run of their own. */
export function ownRuns(bundled: ReadonlyMap<string, Scene>, feature: Feature): ServerOptions['screenFor'] {
  const byLevel = new Map<Level, Scene>([...bundled.values()].map((scene) => [scene.setup.level, scene]));
  return (user) => (badge) => {
    const options = { badge, history: VIEWER_HISTORY };
    const named = bundled.get(user.toLowerCase());
    if (named) return sceneScreen(named, options);
    if (!feature) return menuScreen([...byLevel.keys()], (level) => byLevel.get(level) as Scene, options);
    return 'scene' in feature ? sceneScreen(feature.scene, options) : talkScreen(feature.scenes, feature.loop, options);
  };
}

/** All viewers follow the presenter's player. */
export function broadcast(player: Player): ServerOptions['screenFor'] {
  player.setMaxListeners(0);
  return () => (note) => (host) => new PlayScreen(host, player, { audience: true, badge: () => note() || 'live' });
}

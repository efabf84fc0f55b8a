import type { ThemeName } from '../../formats/options/play-options.js';
import { RUN_END } from '../../playback/moment.js';
import type { Slide } from '../../playback/talk/deck.js';
import { measureSceneBounds, type SceneReplay } from '../scene-replay.js';
import { encodeHtml } from './encode-html.js';
import { runToFallbackHtml } from './fallback-html.js';

/** Encodes one run as an HTML page. The page treats it as a talk with a single scene. */
export function encodeRunHtml(replay: SceneReplay, theme: ThemeName): Promise<string> {
  const [firstStop] = replay.scene.stops;
  const scene = { ...replay.scene, stops: [firstStop, { ...firstStop, at: RUN_END, waits: true }] };
  const slide: Slide = {
    kind: 'scene',
    place: '',
    title: '',
    blocks: [],
    notes: [],
    contentKey: '',
    hasInlineLevel: false,
    scene,
  };
  const deck = { title: scene.setup.level.name, slides: [slide], warnings: [] };
  return encodeHtml(runToFallbackHtml(replay), { theme, deck, sceneBounds: [measureSceneBounds(replay)] });
}

import type { RunPosition } from '../../playback/moment.js';
import { startsWithWholeMap } from '../../playback/scene.js';
import type { Frame, Size } from '../../render/text/frame.js';
import { replaceUnsupportedGlyphs } from '../../render/text/glyphs.js';
import type { Viewport } from '../../render/text/map/viewport.js';
import { drawPlayFrame } from '../../render/text/play/play-frame.js';
import type { Theme } from '../../render/text/theme.js';
import type { SceneReplay } from '../scene-replay.js';

/**
 * Returns a function that draws the play screen at a position, without the row of key hints. Call it with the positions
 * in order, because the view scrolls to follow the agent.
 */
export function createScreenRenderer(
  replay: SceneReplay,
  size: Size,
  theme: Theme,
  tickRate: number,
): (at: RunPosition) => Frame {
  const { scene } = replay;
  const { display } = scene;
  let viewports: readonly Viewport[] = [];
  return (at) => {
    const playback = { scene, race: replay.goTo(at), display, tickRate, paused: false, seek: undefined, notice: '' };
    const drawn = drawPlayFrame(
      playback,
      { ...display, zoom: startsWithWholeMap(scene) ? 'whole' : 'auto', viewports, hints: [] },
      size,
      theme,
    );
    viewports = drawn.viewports;
    return replaceUnsupportedGlyphs(drawn.frame, theme.glyphs);
  };
}

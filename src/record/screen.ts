import type { Position } from '../playback/moment.js';
import { opensWhole } from '../playback/scene.js';
import type { Frame, Size } from '../view/frame.js';
import { limitGlyphs } from '../view/glyphs.js';
import { drawPlay } from '../view/play-frame.js';
import type { Theme } from '../view/theme.js';
import type { Viewport } from '../view/viewport.js';
import type { Reel } from './reel.js';

/** Takes the screen's own frames of a reel, less the row of keys. Ask for them in order, as the view follows the agent. */
export function screenOf(reel: Reel, size: Size, theme: Theme, tickRate: number): (at: Position) => Frame {
  const { scene } = reel;
  const { showing } = scene;
  let viewports: readonly Viewport[] = [];
  return (at) => {
    const playback = { scene, race: reel.goTo(at), showing, tickRate, paused: false, seek: undefined, notice: '' };
    const drawn = drawPlay(
      playback,
      { ...showing, zoom: opensWhole(scene) ? 'whole' : 'auto', viewports, hints: [] },
      size,
      theme,
    );
    viewports = drawn.viewports;
    return limitGlyphs(drawn.frame, theme.glyphs);
  };
}

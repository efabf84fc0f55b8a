// Bytes and time for a frame, through the real renderer and blessed.

import { findBuiltInAlgorithm } from '../../dist/engine/search/algorithms.js';
import { Race } from '../../dist/playback/race/race.js';
import { Seek } from '../../dist/playback/race/seek.js';
import { createScene } from '../../dist/playback/scene.js';
import { drawPlayFrame } from '../../dist/render/text/play/play-frame.js';
import { createTheme, TRUE_COLOURS } from '../../dist/render/text/theme.js';
import { createSetup } from '../../dist/run/setup.js';
import { loadLevel } from '../../dist/system/files/load-level.js';
import { FrameEncoder } from '../../dist/terminal/io/frame-encoder.js';
import { mapFile } from './maps.mjs';
import { milliseconds, printMachine, quantile } from './support.mjs';

const THEMES = [256, TRUE_COLOURS].map((colours) => createTheme({ colours, glyphs: 'unicode' }));
const LARGE = { width: 200, height: 50 };

/** Draws a frame for each of some ticks. The first, which paints everything, is left out. */
function drawFrames(race, size, view, ticks, theme = THEMES[1]) {
  const scene = createScene(race.setup);
  const playback = { scene, race, display: scene.display, tickRate: scene.tickRate, paused: false, notice: '' };
  const display = new FrameEncoder(size);
  const frames = [];
  for (let viewports = []; frames.length <= ticks && !race.ended; race.tick()) {
    let bytes = 0;
    const ms = milliseconds(() => {
      const drawn = drawPlayFrame(
        playback,
        { ...scene.display, zoom: 'auto', hints: [['q', 'quit']], viewports, ...view },
        size,
        theme,
      );
      bytes = Buffer.byteLength(display.update(drawn.frame).text);
      viewports = drawn.viewports;
    });
    frames.push({ bytes, ms });
  }
  display.destroy();
  return frames.slice(1);
}

function raceOn(source, ids, lookahead = 1) {
  const race = new Race(createSetup(loadLevel(source), { algorithms: ids.map(findBuiltInAlgorithm), lookahead }));
  race.previewTrialLength();
  return race;
}

const meanBytes = (frames) => Math.round(frames.reduce((sum, { bytes }) => sum + bytes, 0) / frames.length);

printMachine();
const brc = mapFile('dao/brc202d');
const SMALL = { width: 80, height: 24 };
console.log('Bytes a tick at the default tick rate, and KB/s at 30 ticks a second.');
console.table(
  [
    ['fig12, aLSS, 80x24', () => raceOn('fig12', ['aLSS']), SMALL, {}],
    ['fig12, race, 80x24', () => raceOn('fig12', ['LSS', 'aLSS']), SMALL, {}],
    ['fig12, aLSS, 80x24, relief', () => raceOn('fig12', ['aLSS']), SMALL, { relief: true }],
    ['fig12, race, 80x24, relief', () => raceOn('fig12', ['LSS', 'aLSS']), SMALL, { relief: true }],
    ['fig12, aLSS, 160x48', () => raceOn('fig12', ['aLSS']), { width: 160, height: 48 }, {}],
    ['brc202d, k=1, 200x50', () => raceOn(brc, ['daRTAA']), LARGE, {}],
    ['brc202d, k=16, 200x50', () => raceOn(brc, ['daRTAA'], 16), LARGE, {}],
    ['brc202d, k=16, 200x50, from afar', () => raceOn(brc, ['daRTAA'], 16), LARGE, { zoom: 'run' }],
  ].map(([run, make, size, view]) => {
    const [few, all] = THEMES.map((theme) => meanBytes(drawFrames(make(), size, view, 3000, theme)));
    return { run, '256 colours': few, 'KB/s': (few * 30) / 1000, '24-bit': all, '24-bit KB/s': (all * 30) / 1000 };
  }),
);

console.log('ost100d at 200x50 after 200,000 moves: ms a frame, median / 95th percentile. 33 is 30 frames a second.');
const race = raceOn(mapFile('dao/ost100d'), ['RTAA']);
new Seek(race, { trial: 1, move: 200_000 }).advance();
console.table(
  [4, 2, 1, -1, -2, -4, -8, 'whole'].map((zoom) => {
    const times = ['delta', 'h', 'visits', 'depressions'].map((overlay) => {
      const ms = drawFrames(race, LARGE, { zoom, overlay, reveal: true }, 60).map((frame) => frame.ms);
      return [overlay, [0.5, 0.95].map((share) => quantile(ms, share).toFixed(1)).join(' / ')];
    });
    return { zoom, ...Object.fromEntries(times) };
  }),
);

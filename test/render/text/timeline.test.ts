import { expect, test } from 'vitest';
import { Seek } from '../../../src/playback/race/seek.js';
import { Frame } from '../../../src/render/text/frame.js';
import { GLYPH } from '../../../src/render/text/glyphs.js';
import { drawTimeline } from '../../../src/render/text/play/timeline.js';
import { createTheme } from '../../../src/render/text/theme.js';
import { resultsOf } from '../../support/levels.js';
import { raceAt } from '../../support/races.js';

test('the timeline marks the current move, and the move at which the agents diverge', () => {
  const flags = { algo: 'LSS,aLSS' };
  const [first, second] = resultsOf('fig12', flags).map(({ path }) => path.map(String));
  const race = raceAt('fig12', flags, 190);
  new Seek(race, { trial: 1, move: 120 }).advance();
  const theme = createTheme({ colours: 256, glyphs: 'unicode' });
  // The bar has more than one column for each move.
  const frame = new Frame({ width: 300, height: 1 }, theme.text);
  const { rect } = drawTimeline(frame, 0, race, theme);
  const moveOf = (glyph) => Math.round((190 * (frame.rowText(0).indexOf(glyph) - rect.x)) / (rect.width - 1));
  expect(frame.rowText(0)).toMatch(/move 120 .* 190/);
  expect([moveOf('●'), moveOf(GLYPH.selected)]).toEqual([120, first.findIndex((cell, i) => cell !== second[i])]);
});

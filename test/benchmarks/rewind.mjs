// Steps back on a 768 × 768 map, and the memory of the process as the run goes on.

import { findBuiltInAlgorithm } from '../../dist/engine/search/algorithms.js';
import { Race } from '../../dist/playback/race/race.js';
import { Seek } from '../../dist/playback/race/seek.js';
import { createSetup } from '../../dist/run/setup.js';
import { loadLevel } from '../../dist/system/files/load-level.js';
import { mapFile } from './maps.mjs';
import { milliseconds, peakMegabytes, printMachine, sleep } from './support.mjs';

printMachine();
const level = loadLevel(mapFile('sc1/Inferno'));
const table = [];
for (const [id, lookahead, stops] of [
  ['RTAA', 1, [1e6, 1e7, 1e8]],
  ['daRTAA', 1, [1e6, 1e7]],
  ['LSS', 64, [1e6]],
]) {
  const race = new Race(createSetup(level, { algorithms: [findBuiltInAlgorithm(id)], lookahead, trials: Infinity }));
  let moves = 0;
  for (const stop of stops) {
    for (; moves < stop; moves++) {
      if (race.ended) race.nextTrial();
      while (!race.tick());
      if (moves % 1e5 === 0) await sleep(0);
    }
    const here = race.position;
    const back = (by) => milliseconds(() => new Seek(race, { ...here, move: Math.max(0, here.move - by) }).advance());
    const steps = Array.from({ length: 20 }, (_, i) => back(i + 1));
    // The dearest step back is the one that crosses a checkpoint.
    const crossing = here.move - race.checkpoints.latestAtOrBefore(here).move + 1;
    const worst = Math.max(...steps, back(crossing));
    new Seek(race, here).advance();
    table.push({
      run: `${id}, k=${lookahead}`,
      moves,
      'worst step back, ms': Math.round(worst),
      'peak MB': peakMegabytes(),
    });
  }
}
console.table(table);

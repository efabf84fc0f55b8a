// The process that hidden-state.ts starts. It runs one agent twice on each of two small tasks.
import { parseAnyLevel } from '../formats/any-level.js';
import { runTrials } from '../run/results.js';
import { prepare } from '../run/setup.js';
import { loadAlgorithm } from './algorithms.js';
import { RUNS_DIFFER } from './hidden-state.js';
import { withinTime } from './time-limit.js';

const TRAP = ['............', '..########..', '.........#..', 'S........#..', '.........#..', '..########.G'];
const MOST_MOVES = 500;
const MOST_MS = 500;

const [id, lookahead] = process.argv.slice(2);
const algorithm = await loadAlgorithm(id);
const level = parseAnyLevel(TRAP.join('\n'), 'probe');
withinTime(MOST_MS, () => {
  for (const moves of [4, 8] as const) {
    const options = { algorithms: [algorithm, algorithm], lookahead: Number(lookahead), moves, maxMoves: MOST_MOVES };
    const [first, second] = Array.from(runTrials(prepare(level, options), true), (result) => JSON.stringify(result));
    if (first !== second) process.exit(RUNS_DIFFER);
  }
});
// The module may have left a timer or a socket open.
process.exit(0);

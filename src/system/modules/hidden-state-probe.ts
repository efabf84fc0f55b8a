// The child process that `hasHiddenState` starts. It runs one algorithm twice on each of two small tasks, and reports
// through its exit status whether the runs differed.
import { parseAnyLevel } from '../../formats/levels/parse-any-level.js';
import { runTrials } from '../../run/run-trials.js';
import { createSetup } from '../../run/setup.js';
import { RUNS_DIFFER_EXIT_STATUS } from './hidden-state.js';
import { loadAlgorithm } from './load-algorithm.js';
import { runWithTimeLimit } from './time-limit.js';

const PROBE_LEVEL_ROWS = [
  '............',
  '..########..',
  '.........#..',
  'S........#..',
  '.........#..',
  '..########.G',
];
const MAX_MOVES = 500;
const TIME_LIMIT_MS = 500;

const [id, lookahead] = process.argv.slice(2);
const algorithm = await loadAlgorithm(id);
const level = parseAnyLevel(PROBE_LEVEL_ROWS.join('\n'), 'probe');
runWithTimeLimit(TIME_LIMIT_MS, () => {
  for (const moves of [4, 8] as const) {
    const options = { algorithms: [algorithm, algorithm], lookahead: Number(lookahead), moves, maxMoves: MAX_MOVES };
    const [first, second] = Array.from(runTrials(createSetup(level, options), true), (result) =>
      JSON.stringify(result),
    );
    if (first !== second) process.exit(RUNS_DIFFER_EXIT_STATUS);
  }
});
// Exit explicitly, because the module may have left a timer or a socket open.
process.exit(0);

import { isLiveTerminal } from '../files/live-terminal.js';
import type { Level } from '../formats/level.js';
import type { RunOptions } from '../formats/run-options.js';
import { prepareChecked } from '../run/recording.js';
import type { Setup } from '../run/setup.js';

/** A smaller map opens before a line about it could be read. */
const LEAST_CELLS = 2 ** 21;

/** Settles a run for a command. On a terminal, a large map says how far it has got. */
export function openRun(level: Level, options: RunOptions): Setup {
  const { width, height } = level.grid;
  const { stderr } = process;
  if (width * height < LEAST_CELLS || !isLiveTerminal(stderr)) return prepareChecked(level, options);
  let shown = -1;
  // No timer can run meanwhile, so the work itself draws the line.
  const show = (share: number): void => {
    const percent = Math.min(99, Math.floor(100 * share));
    if (percent > shown) stderr.write(`\rOpening a map of ${width} x ${height}: ${percent}%`);
    shown = Math.max(shown, percent);
  };
  try {
    return prepareChecked(level, options, show);
  } finally {
    stderr.write('\r\x1b[K');
  }
}

import type { Level } from '../formats/levels/level.js';
import type { RunOptions } from '../formats/options/run-options.js';
import { createCheckedSetup } from '../run/recorded-algorithm.js';
import type { Setup } from '../run/setup.js';
import { isInteractiveTerminal } from '../system/interactive-terminal.js';

/** A smaller map is ready before a progress line could be read. */
const MIN_CELLS_FOR_PROGRESS = 2 ** 21;

/** Creates and checks the setup of a run. For a large map, it shows its progress if standard error is a terminal. */
export function createSetupWithProgress(level: Level, options: RunOptions): Setup {
  const { width, height } = level.grid;
  const { stderr } = process;
  if (width * height < MIN_CELLS_FOR_PROGRESS || !isInteractiveTerminal(stderr))
    return createCheckedSetup(level, options);
  let shownPercent = -1;
  // The work blocks the event loop, so it calls this function to draw the line instead of using a timer.
  const showProgress = (share: number): void => {
    const percent = Math.min(99, Math.floor(100 * share));
    if (percent > shownPercent) stderr.write(`\rOpening a map of ${width} x ${height}: ${percent}%`);
    shownPercent = Math.max(shownPercent, percent);
  };
  try {
    return createCheckedSetup(level, options, showProgress);
  } finally {
    stderr.write('\r\x1b[K');
  }
}

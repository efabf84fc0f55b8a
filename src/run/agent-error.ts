import type { PlannerContext } from '../engine/search/planner.js';
import { cellName } from '../engine/world/cell-names.js';
import { formatNumber } from '../formats/format-numbers.js';
import { InputError } from '../formats/input-error.js';

/** Thrown when a custom algorithm or a recorded path fails during a run. The run is still valid up to that move. */
export class AgentError extends InputError {}

/** An agent took longer over one move than `--move-timeout` allows, and was cut off. */
export class AgentTimeout extends AgentError {}

/** Returns a sentence that says in which cell, move and trial an agent failed. */
export function describeFailurePosition({ progress, belief }: PlannerContext): string {
  const trial = progress.trial > 1 ? ` of trial ${progress.trial}` : '';
  return `It was at ${cellName(belief.graph.grid, progress.at)}, choosing move ${formatNumber(progress.moves + 1)}${trial}.`;
}

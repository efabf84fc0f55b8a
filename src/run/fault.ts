import { InputError } from '../formats/input-error.js';
import { formatNumber } from '../formats/numbers.js';
import type { Situation } from '../search/planner.js';
import { cellName } from '../world/cell-names.js';

/** Someone's own agent went wrong in the middle of a run. The run is whole up to that move. */
export class AgentFault extends InputError {}

/** An agent took longer over one move than `--move-timeout` allows, and was cut off. */
export class AgentTimeout extends AgentFault {}

/** Where in its run an agent is stuck, as a sentence. */
export function momentOfFault({ progress, belief }: Situation): string {
  const trial = progress.trial > 1 ? ` of trial ${progress.trial}` : '';
  return `It was at ${cellName(belief.graph.grid, progress.at)}, choosing move ${formatNumber(progress.moves + 1)}${trial}.`;
}

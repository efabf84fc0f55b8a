import type { ResultRow, ResultStatus } from '../../../formats/results/result-row.js';

/**
 * Costs closer than this are equal. Results files keep six decimals, and costs that really differ are further apart.
 */
export const COST_TOLERANCE = 1e-5;

/**
 * A run's status and cost, packed into one number: the cost if it reached a goal, −1 − cost if it was stopped at a
 * limit, and Infinity if there was no path.
 */
export type RunOutcome = number;

export const reachedGoal = (outcome: RunOutcome): boolean => outcome >= 0 && outcome < Infinity;
export const wasStopped = (outcome: RunOutcome): boolean => outcome < 0;
export const outcomeCost = (outcome: RunOutcome): number => (outcome < 0 ? -1 - outcome : outcome);

function encodeOutcome(status: ResultStatus, cost: number): RunOutcome {
  return status === 'solved' ? cost : status === 'unreachable' ? Infinity : -1 - cost;
}

/** The costs that can be compared: that of the first trial, and the total of all trials. */
export const COST_MEASURES = ['first', 'total'] as const;
export type CostMeasure = (typeof COST_MEASURES)[number];

/** Reads a row's outcome for each measure. `total` is NaN if the row records only one trial. */
export function readOutcomes({ status, cost, last_status, total_cost }: ResultRow): Record<CostMeasure, RunOutcome> {
  const total =
    last_status === undefined || total_cost === undefined ? Number.NaN : encodeOutcome(last_status, total_cost);
  return { first: encodeOutcome(status, cost), total };
}

/**
 * Returns −1 if `ours` is better, 1 if it is worse, and 0 for a tie. A run that reached a goal beats one that was
 * stopped, whatever their costs.
 */
export function compareOutcomes(ours: RunOutcome, theirs: RunOutcome): number {
  if (wasStopped(ours) || wasStopped(theirs)) return Number(wasStopped(ours)) - Number(wasStopped(theirs));
  return Math.abs(ours - theirs) < COST_TOLERANCE ? 0 : Math.sign(ours - theirs);
}

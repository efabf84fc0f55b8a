import type { ResultRow, Status } from '../formats/results.js';

/** Results files keep six decimals, and two different costs differ by more. */
export const SAME_COST = 1e-5;

/** A run's ending and cost in one number: the cost if it arrived, −1 − the cost if it was stopped, or else infinite. */
export type Outcome = number;

export const hasArrived = (outcome: Outcome): boolean => outcome >= 0 && outcome < Infinity;
export const wasStopped = (outcome: Outcome): boolean => outcome < 0;
export const costOf = (outcome: Outcome): number => (outcome < 0 ? -1 - outcome : outcome);

function outcomeOf(status: Status, cost: number): Outcome {
  return status === 'solved' ? cost : status === 'unreachable' ? Infinity : -1 - cost;
}

/** What costs are compared by: the first trial, or all trials together. */
export const MEASURES = ['first', 'total'] as const;
export type Measure = (typeof MEASURES)[number];

/** The total is NaN where the row tells of one trial only. */
export function outcomesOf({ status, cost, last_status, total_cost }: ResultRow): Record<Measure, Outcome> {
  const total = last_status === undefined || total_cost === undefined ? Number.NaN : outcomeOf(last_status, total_cost);
  return { first: outcomeOf(status, cost), total };
}

/** −1 if the first run wins, 1 if it loses, and else 0. To arrive beats being stopped, at any cost. */
export function verdictOf(ours: Outcome, theirs: Outcome): number {
  if (wasStopped(ours) || wasStopped(theirs)) return Number(wasStopped(ours)) - Number(wasStopped(theirs));
  return Math.abs(ours - theirs) < SAME_COST ? 0 : Math.sign(ours - theirs);
}

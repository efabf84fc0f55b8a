import { type Branch, compareBranches } from './level-tree.js';

export interface WorstLevel {
  readonly branch: Branch;
  readonly ratio: number;
  readonly costs: readonly [worse: number, than: number];
}

/** The results of an exhaustive hunt, or of a part of one. Losses, ties and wins are those of `--worse`, in levels. */
export interface Tally {
  losses: number;
  ties: number;
  wins: number;
  /** Solvable levels on which an agent gave up, or was stopped at the limit on moves or trials. */
  unfinished: number;
  /** How many levels were actually run. Each stands for all those that differ only in cells that were not sensed. */
  runs: number;
  worst: WorstLevel | undefined;
}

export function createTally(): Tally {
  return { losses: 0, ties: 0, wins: 0, unfinished: 0, runs: 0, worst: undefined };
}

export function countLevels({ losses, ties, wins, unfinished }: Tally): number {
  return losses + ties + wins + unfinished;
}

export function addTally(total: Tally, part: Tally): void {
  for (const key of ['losses', 'ties', 'wins', 'unfinished', 'runs'] as const) total[key] += part[key];
  if (part.worst) keepWorst(total, part.worst);
}

/** Keeps the level with the larger ratio. The order of branches breaks a tie, so timing cannot affect the result. */
export function keepWorst(tally: Tally, level: WorstLevel): void {
  const { worst } = tally;
  if (!worst || (level.ratio - worst.ratio || compareBranches(worst.branch, level.branch)) > 0) tally.worst = level;
}

// Describes the level that a hunt has found, and the counts of an exhaustive hunt.
import type { Algorithm } from '../../engine/search/algorithm.js';
import { Grid } from '../../engine/world/grid.js';
import type { Candidate, CandidateLayout, HuntConfig } from '../../experiments/hunt/evaluator.js';
import type { ExhaustiveHunt } from '../../experiments/hunt/exhaustive/exhaustive-hunt.js';
import { countLevels } from '../../experiments/hunt/exhaustive/tally.js';
import { formatCommandLine } from '../../formats/command-line.js';
import { formatCount, formatDuration, formatNumber } from '../../formats/format-numbers.js';
import { createLevelSource, formatLevel } from '../../formats/levels/format-level.js';
import { formatGridRows, type LevelGeometry } from '../../formats/levels/grid/level-grid.js';
import { isAlgorithmFile } from '../../formats/options/run-options.js';

/** What a hunt compares. */
export interface HuntSubject {
  readonly config: HuntConfig;
  readonly pair: readonly [worse: Algorithm, than: Algorithm];
}

export function describeCandidate({ ratio, costs }: Candidate, { config, pair: [worse, than] }: HuntSubject): string {
  const [worseCost, betterCost] = costs.map((cost) => formatNumber(cost));
  const trialsText = config.rules.trials === 1 ? '' : ', over all trials';
  return `${worse.name} costs ${formatNumber(ratio)} times as much as ${than.name}: ${worseCost} against ${betterCost}${trialsText}.`;
}

export function formatCandidateRows(layout: CandidateLayout, { config }: HuntSubject): string[] {
  return formatGridRows(layoutToGeometry(layout, config));
}

/** Returns the lines of the progress display: the state of the search, and the best level so far. */
export function formatHuntProgress(state: string, best: Candidate | undefined, subject: HuntSubject): string[] {
  if (!best) return [state];
  return [
    `${state}, best ratio ${formatNumber(best.ratio)}`,
    describeCandidate(best, subject),
    ...formatCandidateRows(best, subject),
  ];
}

/**
 * A level's header is not allowed to name a custom module. If the hunt used one, this returns a sentence, with a space
 * before it, that gives the flags instead. Otherwise it returns an empty string.
 */
export function formatReplayHint({ config: { rules }, pair }: HuntSubject): string {
  if (!pair.some(({ id }) => isAlgorithmFile(id))) return '';
  const seed = rules.seed === 1 ? [] : ['--seed', rules.seed];
  return ` Run it with ${formatCommandLine(['--algo', pair.map(({ id }) => id).join(), ...seed])}`;
}

/** Returns the text of a level file. `origin` is a sentence for its comment. */
export function formatHuntedLevel(best: Candidate, subject: HuntSubject, origin: string): string {
  const { config, pair } = subject;
  const replayHint = formatReplayHint(subject);
  const source = createLevelSource({
    name: `${pair[0].name} against ${pair[1].name}`,
    about: describeCandidate(best, subject),
    options: { ...config.rules, algorithms: replayHint ? undefined : pair },
    comment: origin + replayHint,
  });
  return formatLevel(source, layoutToGeometry(best, config));
}

export function describeUnfinished(count: number): string {
  return `Left out: ${formatCount(count, 'solvable level')} on which an agent was stopped at the limit of moves or trials.`;
}

export function describeExhaustiveProgress({ fractionDone, secondsLeft, tally }: ExhaustiveHunt): string {
  const timeLeft = secondsLeft === undefined ? '' : `, ${formatDuration(secondsLeft)} left`;
  return `about ${Math.floor(100 * fractionDone)}% done${timeLeft}, ${formatCount(countLevels(tally), 'level')}`;
}

/** Returns a sentence that says what an exhaustive hunt has proved about its level. */
export function describeProof({ isComplete, tally }: ExhaustiveHunt, { config }: HuntSubject): string {
  if (!isComplete)
    return 'The search was stopped early, so this is only the worst level so far, and nothing is proved.';
  const fixed = [config.fixedStart && 'this start', config.fixedGoals && 'these goals'].filter(Boolean).join(' and ');
  const limits = `${fixed && ` with ${fixed}`}${tally.unfinished > 0 ? ' that both agents finish' : ''}`;
  return `Proved: no ${config.width}x${config.height} level${limits} has a higher ratio.`;
}

export function describeCounts({ isComplete, tally }: ExhaustiveHunt, { pair }: HuntSubject): string {
  const [losses, ties, wins] = [tally.losses, tally.ties, tally.wins].map((count) => formatNumber(count));
  const levels = `${formatCount(countLevels(tally), 'solvable level')}${isComplete ? '' : ' so far'}`;
  return `Of ${levels} (${formatCount(tally.runs, 'run')}), ${pair[0].name} loses ${losses}, ties ${ties} and wins ${wins}.`;
}

/** Returns the line that `hunt --exhaustive --json` prints. */
export function formatExhaustiveJson({ isComplete, tally, best }: ExhaustiveHunt, subject: HuntSubject): string {
  const { worse, than, width, height } = subject.config;
  const { losses, ties, wins, unfinished, runs } = tally;
  return JSON.stringify({
    ...{ worse, than, width, height, proved: isComplete, losses, ties, wins, unfinished, runs },
    ratio: best?.ratio ?? null,
    worseCost: best?.costs[0] ?? null,
    thanCost: best?.costs[1] ?? null,
    level: best ? formatCandidateRows(best, subject) : null,
  });
}

function layoutToGeometry({ walls, start, goals }: CandidateLayout, { width, height }: HuntConfig): LevelGeometry {
  const grid = Grid.withWalls(width, height, walls);
  return { grid, start: grid.point(start), goals: goals.map((goal) => grid.point(goal)) };
}

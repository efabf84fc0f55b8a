import { rowLetter } from '../../engine/world/cell-names.js';
import type { CheckResult, Choice, FailureKind, LevelRows } from '../../experiments/check/check-result.js';
import { largestExhaustiveSize, RANDOM_LEVEL_COUNT } from '../../experiments/check/generate-levels.js';
import type { SharedRules } from '../../experiments/hunt/level-runner.js';
import { sanitizeText } from '../../formats/text.js';
import { displayWidth } from '../../render/text/text-width.js';

const FAILURE_LABELS: Record<FailureKind, string> = {
  load: 'cannot be loaded',
  error: 'crashes or gives an illegal answer',
  timeout: 'takes too long',
  'no-arrival': 'does not arrive',
  differs: 'makes a different move',
  unrepeatable: 'does not repeat its runs',
};

/** Returns the details of each failure and warning, and then one row for each agent. */
export function formatCheckReport(
  results: readonly CheckResult[],
  referenceName: string | undefined,
  rules: SharedRules,
): string[] {
  const nameWidth = (agent: string): number => displayWidth(sanitizeText(agent));
  const width = Math.max(...results.map(({ agent }) => nameWidth(agent)));
  const passLabel = referenceName
    ? `makes the same moves as ${referenceName}`
    : 'arrives, moves legally and repeats its runs';
  const rows = results.map(({ agent, failure, warnings }) => {
    const label = `${failure ? FAILURE_LABELS[failure.kind] : passLabel}${warnings.length > 0 ? ', with a warning' : ''}`;
    return `${failure ? 'FAIL' : 'pass'}  ${agent}${' '.repeat(width - nameWidth(agent))}  ${label}`;
  });
  const passes = results.filter(({ failure }) => !failure).length;
  const levels = `every level up to ${largestExhaustiveSize(rules).join(' x ')} and ${RANDOM_LEVEL_COUNT} larger ones`;
  return [
    ...results.flatMap((result) => formatDetails(result, referenceName)),
    ...rows,
    ...(passes > 0 ? [`${passes} of ${results.length} passed, on ${levels}.`] : []),
  ];
}

/** Returns the line that `check --json` prints for one agent. */
export function formatCheckJson({ agent, runs, failure, warnings }: CheckResult, like: string | undefined): string {
  return JSON.stringify({ agent, like: like ?? null, passed: !failure, runs, failure: failure ?? null, warnings });
}

function formatDetails({ agent, failure, warnings }: CheckResult, referenceName: string | undefined): string[] {
  const describeChoice = (name: string | undefined, { direction, to, reason }: Choice): string[] => [
    `${name} goes ${direction}, to ${to}.`,
    `  ${reason}`,
  ];
  const paragraphs = [
    failure && [failure.message],
    failure?.level && drawLevel(failure.level),
    failure?.choice &&
      failure.expected && [
        ...describeChoice(agent, failure.choice),
        ...describeChoice(referenceName, failure.expected),
      ],
    failure?.play && [
      referenceName && failure.kind !== 'unrepeatable' ? 'Watch them side by side:' : 'Watch it:',
      `  ${failure.play}`,
    ],
    ...warnings.flatMap(({ message, level }) => [[`Warning: ${message}`], level && drawLevel(level)]),
  ].filter((lines) => Array.isArray(lines));
  if (paragraphs.length === 0) return [];
  return [agent, ...paragraphs.flatMap((lines) => [...lines.map((line) => `  ${line}`), ''])];
}

/** Draws a level with the row letters and column numbers that name its cells. */
function drawLevel(level: LevelRows): string[] {
  const numbers = Array.from(level[0], (_, x) => x + 1);
  return [`    ${numbers.join(' ')}`, ...level.map((row, y) => `  ${rowLetter(y)} ${[...row].join(' ')}`)];
}

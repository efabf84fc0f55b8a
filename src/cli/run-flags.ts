import { availableParallelism } from 'node:os';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { within } from '../formats/input-error.js';
import { OPTION_NAMES, OPTION_READERS, type OptionName, type RunOptions } from '../formats/run-options.js';
import { listOf, wholeNumber } from '../formats/values.js';
import { ALGORITHMS } from '../search/algorithms.js';
import { HEURISTICS } from '../search/heuristic.js';
import { MAX_SIGHT } from '../world/sight.js';
import { loadAlgorithms } from './own-agents.js';

/** What commander collects: text, or true and false for a switch. */
export type Flags = Readonly<Record<string, string | boolean | undefined>>;

export const LEVEL_HELP = 'a level or Moving AI map: a path, a bundled name, or - for standard input';

export const JOBS_HELP = 'worker threads (default: one for each core)';

/** Repeating the flag adds to the list. */
export function algoOption(help: string): Option {
  return new Option('--algo <A[,B...]>', help).argParser<string>((list, earlier) => {
    if (list.endsWith(',')) throw new InvalidArgumentError('Put no space after a comma.');
    return earlier ? `${earlier},${list}` : list;
  });
}

export function glyphsOption(): Option {
  const help = "what a grid's glyphs mean, as in 'wall=*,floor=-,start=e,goal=x'";
  return new Option('--glyphs <LIST>', help).argParser<string>((list, earlier) =>
    earlier ? `${earlier},${list}` : list,
  );
}

const RUN_FLAGS: Record<OptionName, () => Option[]> = {
  algo: () => [
    algoOption(
      `${ALGORITHMS.map(({ id }) => id).join(', ')}, ./your-own.mjs or ./recorded.json; parameters follow a name, as in wLSS:w=4:k=8 (default: daRTAA)`,
    ),
  ],
  lookahead: () => [new Option('-k, --lookahead <N|inf>', 'cells expanded in each episode (default: 1)')],
  heuristic: () => [new Option('--heuristic <NAME>', `the first h: ${HEURISTICS.join(', ')} (default: grid)`)],
  moves: () => [new Option('--moves <4|8>', 'default: 4 for a level, 8 for a Moving AI map')],
  ties: () => [new Option('--ties <LIST>', 'the order in which moves are tried (default: up,right,down,left,...)')],
  'cut-corners': () => [
    new Option('--cut-corners', 'a diagonal needs only its target free'),
    new Option('--no-cut-corners', 'it needs both cells beside it free too (default)'),
  ],
  known: () => [
    new Option('--known', 'no fog: the agent has the whole map'),
    new Option('--no-known', 'fog (default)'),
  ],
  sight: () => [
    new Option('--sight <N|none>', `see up to N cells away, from 1 to ${MAX_SIGHT} (default: only neighbours)`),
  ],
  start: () => [new Option('--start <CELL>', 'x,y from 0, or a name such as E3')],
  goal: () => [
    new Option('--goal <CELL>', 'the same; repeat it for several goals').argParser<string>((cell, earlier) =>
      earlier ? `${earlier} ${cell}` : cell,
    ),
  ],
  trials: () => [new Option('--trials <N|converge>', 'run again with what was learned (default: 1)')],
  'max-moves': () => [new Option('--max-moves <N>', 'give up a trial after N moves')],
  seed: () => [new Option('--seed <N>', "for all that is random, such as a map's start and goal (default: 1)")],
  glyphs: () => [glyphsOption()],
};

/** Gives a command the options of a run, less those that it has no use for. */
export function addRunFlags(command: Command, without: readonly OptionName[] = []): Command {
  for (const name of OPTION_NAMES) {
    if (without.includes(name)) continue;
    for (const option of RUN_FLAGS[name]()) command.addOption(option.helpGroup('Options of a run:'));
  }
  return command;
}

/** Reads a flag's value, if it was given. An error names the flag. */
export function flag<T>(flags: Flags, name: string, read: (text: string) => T): T | undefined {
  const value = flags[name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())];
  return value === undefined ? undefined : within(`--${name}`, () => read(String(value)));
}

/** The options of a run. Here alone may an algorithm be someone's own module. */
export async function readRunFlags(flags: Flags): Promise<RunOptions> {
  const others = OPTION_NAMES.filter((name) => name !== 'algo');
  const options = Object.assign({}, ...others.map((name) => flag<RunOptions>(flags, name, OPTION_READERS[name])));
  const names = flag(flags, 'algo', listOf);
  return names ? { ...options, algorithms: await loadAlgorithms(names, options.lookahead) } : options;
}

export function readJobs(flags: Flags): number {
  return flag(flags, 'jobs', (text) => wholeNumber(text, 1, 256)) ?? availableParallelism();
}

export function addExamples(command: Command, examples: readonly string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((line) => `  rtsim ${line}`).join('\n')}`);
}

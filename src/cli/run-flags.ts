import { type Command, InvalidArgumentError, Option } from 'commander';
import { OPTION_NAMES, OPTION_READERS, type OptionName, type RunOptions } from '../formats/run-options.js';
import { listOf } from '../formats/values.js';
import { ALGORITHMS } from '../search/algorithms.js';
import { HEURISTICS } from '../search/heuristic.js';
import { MAX_SIGHT } from '../world/sight.js';
import { type Flags, flag, joinedBy } from './flags.js';
import { loadAlgorithms } from './own-agents.js';

/** Repeating the flag adds to the list. */
export function algoOption(help: string): Option {
  return new Option('--algo <A[,B...]>', help).argParser<string>((list, earlier) => {
    if (list.endsWith(',')) throw new InvalidArgumentError('Put no space after a comma.');
    return joinedBy(',')(list, earlier);
  });
}

export function glyphsOption(): Option {
  const help = "what a grid's glyphs mean, as in 'wall=*,floor=-,start=e,goal=x'";
  return new Option('--glyphs <LIST>', help).argParser(joinedBy(','));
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
  goal: () => [new Option('--goal <CELL>', 'the same; repeat it for several goals').argParser(joinedBy(' '))],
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

/** The options of a run. Here alone may an algorithm be someone's own module. */
export async function readRunFlags(flags: Flags): Promise<RunOptions> {
  const others = OPTION_NAMES.filter((name) => name !== 'algo');
  const options = Object.assign({}, ...others.map((name) => flag<RunOptions>(flags, name, OPTION_READERS[name])));
  const names = flag(flags, 'algo', listOf);
  return names ? { ...options, algorithms: await loadAlgorithms(names, options.lookahead) } : options;
}

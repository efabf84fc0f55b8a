import { type Command, InvalidArgumentError, Option } from 'commander';
import { BUILT_IN_ALGORITHMS } from '../../engine/search/algorithms.js';
import { HEURISTIC_NAMES } from '../../engine/search/heuristic.js';
import { MAX_SIGHT } from '../../engine/world/sight.js';
import {
  OPTION_PARSERS,
  RUN_OPTION_NAMES,
  type RunOptionName,
  type RunOptions,
} from '../../formats/options/run-options.js';
import { parseList } from '../../formats/parse-values.js';
import { loadAlgorithms } from '../arguments/load-algorithms.js';
import { type CliFlags, joinRepeatedValues, readFlag } from './flags.js';

/** Creates the `--algo` flag. Repeating the flag adds to the list. */
export function createAlgoOption(help: string): Option {
  return new Option('--algo <A[,B...]>', help).argParser<string>((list, previous) => {
    if (list.endsWith(',')) throw new InvalidArgumentError('Put no space after a comma.');
    return joinRepeatedValues(',')(list, previous);
  });
}

export function createGlyphsOption(): Option {
  const help = "what a grid's glyphs mean, as in 'wall=*,floor=-,start=e,goal=x'";
  return new Option('--glyphs <LIST>', help).argParser(joinRepeatedValues(','));
}

const RUN_FLAGS: Record<RunOptionName, () => Option[]> = {
  algo: () => [
    createAlgoOption(
      `${BUILT_IN_ALGORITHMS.map(({ id }) => id).join(', ')}, ./your-own.mjs or ./recorded.json; parameters follow a name, as in wLSS:w=4:k=8 (default: daRTAA)`,
    ),
  ],
  lookahead: () => [new Option('-k, --lookahead <N|inf>', 'cells expanded in each episode (default: 1)')],
  heuristic: () => [new Option('--heuristic <NAME>', `the first h: ${HEURISTIC_NAMES.join(', ')} (default: grid)`)],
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
  goal: () => [new Option('--goal <CELL>', 'the same; repeat it for several goals').argParser(joinRepeatedValues(' '))],
  trials: () => [new Option('--trials <N|converge>', 'run again with what was learned (default: 1)')],
  'max-moves': () => [new Option('--max-moves <N>', 'give up a trial after N moves')],
  seed: () => [new Option('--seed <N>', "for all that is random, such as a map's start and goal (default: 1)")],
  glyphs: () => [createGlyphsOption()],
};

/** Adds the flags of a run to a command, except those in `without`. */
export function addRunFlags(command: Command, without: readonly RunOptionName[] = []): Command {
  for (const name of RUN_OPTION_NAMES) {
    if (without.includes(name)) continue;
    for (const option of RUN_FLAGS[name]()) command.addOption(option.helpGroup('Options of a run:'));
  }
  return command;
}

/** Reads the flags of a run. Unlike a level's header, `--algo` may name a custom module. */
export async function readRunFlags(flags: CliFlags): Promise<RunOptions> {
  const others = RUN_OPTION_NAMES.filter((name) => name !== 'algo');
  const options = Object.assign({}, ...others.map((name) => readFlag<RunOptions>(flags, name, OPTION_PARSERS[name])));
  const names = readFlag(flags, 'algo', parseList);
  return names ? { ...options, algorithms: await loadAlgorithms(names, options.lookahead) } : options;
}

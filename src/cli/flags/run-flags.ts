import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  parseRunOption,
  RUN_OPTION_LIST,
  RUN_OPTION_NAMES,
  RUN_OPTIONS,
  type RunOptionName,
  type RunOptionSpec,
  type RunOptions,
} from '../../formats/options/run-options.js';
import { parseList } from '../../formats/parse-values.js';
import { loadAlgorithms } from '../arguments/load-algorithms.js';
import { type CliFlags, joinRepeatedValues, readFlag } from './flags.js';

/** Creates the `--algo` flag. Repeating the flag adds to the list. */
export function createAlgoOption(help: string): Option {
  return createOption({ ...RUN_OPTIONS.algorithms, help }).argParser<string>((list, previous) => {
    if (list.endsWith(',')) throw new InvalidArgumentError('Put no space after a comma.');
    return joinRepeatedValues(',')(list, previous);
  });
}

export function createGlyphsOption(): Option {
  return createOption(RUN_OPTIONS.glyphs);
}

function createOption({ name, shortFlag, placeholder, help, repeatSeparator }: RunOptionSpec): Option {
  const option = new Option(
    `${shortFlag ? `${shortFlag}, ` : ''}--${name}${placeholder ? ` <${placeholder}>` : ''}`,
    help,
  );
  return repeatSeparator ? option.argParser(joinRepeatedValues(repeatSeparator)) : option;
}

/** Adds the flags of a run to a command, except those in `without`. */
export function addRunFlags(command: Command, without: readonly RunOptionName[] = []): Command {
  for (const spec of RUN_OPTION_LIST) {
    if (without.some((name) => name === spec.name)) continue;
    const options = [spec.key === 'algorithms' ? createAlgoOption(spec.help) : createOption(spec)];
    if (!spec.placeholder) options.push(new Option(`--no-${spec.name}`, spec.negatedHelp));
    for (const option of options) command.addOption(option.helpGroup('Options of a run:'));
  }
  return command;
}

/** Reads the flags of a run. Unlike a level's header, `--algo` may name a custom module. */
export async function readRunFlags(flags: CliFlags): Promise<RunOptions> {
  const others = RUN_OPTION_NAMES.filter((name) => name !== 'algo');
  const options = Object.assign(
    {},
    ...others.map((name) => readFlag(flags, name, (text) => parseRunOption(name, text))),
  );
  const names = readFlag(flags, 'algo', parseList);
  return names ? { ...options, algorithms: await loadAlgorithms(names, options.lookahead) } : options;
}

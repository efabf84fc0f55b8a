import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { withErrorPrefix } from '../../formats/input-error.js';
import { parseWholeNumber } from '../../formats/parse-values.js';

/** The flags that commander parsed: a string for a flag with a value, and a boolean for a switch. */
export type CliFlags = Readonly<Record<string, string | boolean | undefined>>;

/**
 * Parses the value of a flag, or returns undefined if the flag was not given. Error messages include the flag's name.
 */
export function readFlag<T>(flags: CliFlags, name: string, parse: (text: string) => T): T | undefined {
  const value = flags[name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())];
  return value === undefined ? undefined : withErrorPrefix(`--${name}`, () => parse(String(value)));
}

/** Returns a commander parser for a flag that may be repeated. It joins the values into one string with `separator`. */
export function joinRepeatedValues(separator: string): (value: string, previous?: string) => string {
  return (value, previous) => (previous ? previous + separator + value : value);
}

export const JOBS_HELP = 'worker threads (default: one for each core)';

export function readJobs(flags: CliFlags): number {
  return readFlag(flags, 'jobs', (text) => parseWholeNumber(text, 1, 256)) ?? availableParallelism();
}

export function addExamples(command: Command, examples: readonly string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((line) => `  rtsim ${line}`).join('\n')}`);
}

import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { within } from '../formats/input-error.js';
import { wholeNumber } from '../formats/values.js';

/** What commander collects: text, or true and false for a switch. */
export type Flags = Readonly<Record<string, string | boolean | undefined>>;

/** Reads a flag's value, if it was given. An error names the flag. */
export function flag<T>(flags: Flags, name: string, read: (text: string) => T): T | undefined {
  const value = flags[name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())];
  return value === undefined ? undefined : within(`--${name}`, () => read(String(value)));
}

/** The parser of a flag that may be repeated: its values become one text, with this between them. */
export function joinedBy(separator: string): (value: string, earlier?: string) => string {
  return (value, earlier) => (earlier ? earlier + separator + value : value);
}

export const JOBS_HELP = 'worker threads (default: one for each core)';

export function readJobs(flags: Flags): number {
  return flag(flags, 'jobs', (text) => wholeNumber(text, 1, 256)) ?? availableParallelism();
}

export function addExamples(command: Command, examples: readonly string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((line) => `  rtsim ${line}`).join('\n')}`);
}

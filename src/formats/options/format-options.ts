// Writes run options as text: as the lines of a level's header, and as command-line flags.
import { DEFAULT_RULES, RUN_OPTION_LIST, type RunOptionSpec, type RunOptions } from './run-options.js';

/** Formats a value as the option's parser reads it. The items of a list are joined with `separator`. */
export function formatOptionValue(option: RunOptionSpec, value: unknown, moves: 4 | 8, separator = ','): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return [option.format?.(value, moves) ?? value].flat().join(separator);
}

/** Returns the `key: value` lines that set these options in a level's header. Most defaults are left out. */
export function formatHeaderLines(options: RunOptions): string[] {
  const moves = options.moves ?? DEFAULT_RULES.moves;
  return RUN_OPTION_LIST.flatMap((option) => {
    const value = option.key === 'moves' ? moves : options[option.key];
    if (!option.inHeader || value === undefined) return [];
    const isNeeded = option.alwaysWritten || Array.isArray(value) || value !== option.default;
    return isNeeded ? `${option.name}: ${formatOptionValue(option, value, moves, ', ')}` : [];
  });
}

/** Returns the command-line arguments that set one option to a value that is already formatted. */
export function formatFlag({ name, shortFlag, placeholder }: RunOptionSpec, text: string): string[] {
  if (placeholder) return [shortFlag ?? `--${name}`, text];
  return [text === 'yes' ? `--${name}` : `--no-${name}`];
}

/** Returns the command-line flags that reproduce these rules on a level that has no header. */
export function rulesToFlags(rules: RunOptions): string[] {
  const moves = rules.moves ?? DEFAULT_RULES.moves;
  return RUN_OPTION_LIST.flatMap((option) => {
    if (!('default' in option) || rules[option.key] === undefined) return [];
    const text = formatOptionValue(option, rules[option.key], moves);
    const isNeeded = option.alwaysWritten || text !== formatOptionValue(option, option.default, moves);
    return isNeeded ? formatFlag(option, text) : [];
  });
}

import { extname } from 'node:path';
import type { Extent } from '../figure/surface.js';
import { InputError, quote } from '../formats/input-error.js';
import { isAlgorithmFile } from '../formats/run-options.js';
import { oneOf, sizeOf } from '../formats/values.js';
import type { Setup } from '../run/setup.js';
import { type Flags, flag } from './flags.js';
import { warn } from './output.js';

// What the commands that write pictures have in common.

export const PIXELS_HELP = 'the size of a figure (default: 1920x1080)';
export const FORMAT_HELP = 'in place of the ending, as with --out -';

/** ".png, .pdf or .svg". */
export function endingsOf(formats: readonly string[]): string {
  return formats
    .map((format) => `.${format}`)
    .join(', ')
    .replace(/, (?=[^,]*$)/, ' or ');
}

/** The format that `--format` names, or else the ending of a path that `--out` or another flag gave. */
export function readFormat<T extends string>(flags: Flags, formats: readonly T[], name = 'out'): T {
  const path = String(flags[name]);
  const given = flag(flags, 'format', (text) => oneOf('format', text.replace(/^\./, ''), formats));
  const format = given ?? formats.find((each) => `.${each}` === extname(path).toLowerCase());
  if (format) return format;
  if (path === '-') throw new InputError(`--${name} - has no ending, so give --format: ${formats.join(', ')}.`);
  throw new InputError(`--${name}: ${quote(path)} must end in ${endingsOf(formats)}.`);
}

export function readPixels(flags: Flags): Extent | undefined {
  const size = flag(flags, 'pixels', (text) => sizeOf(text, [160, 90], [8192, 8192]));
  return size && { width: size[0], height: size[1] };
}

export function warnOfMissing(letters: readonly string[], keeper = 'svg'): void {
  if (letters.length > 0)
    warn(`No font here has ${letters.slice(0, 20).join(' ')}, so a box is shown. An .${keeper} keeps any letter.`);
}

export function warnOfRecorded(setups: readonly Setup[]): void {
  const own = setups
    .flatMap(({ rules }) => rules.algorithms)
    .filter(({ id, recordedTrials }) => isAlgorithmFile(id) && !recordedTrials);
  for (const id of new Set(own.map((each) => each.id)))
    warn(`The page holds the moves of ${id}, not its code, so it does not show what that agent learns.`);
}

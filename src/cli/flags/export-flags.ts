import { extname } from 'node:path';
import { InputError, quote } from '../../formats/input-error.js';
import { isAlgorithmFile } from '../../formats/options/run-options.js';
import { parseChoice, parseDimensions } from '../../formats/parse-values.js';
import type { PixelSize } from '../../render/canvas/surface.js';
import type { Setup } from '../../run/setup.js';
import { printToStderr } from '../output/print.js';
import { type CliFlags, readFlag } from './flags.js';

// Flags and warnings shared by the commands that export images, videos and pages.

export const PIXELS_HELP = 'the size of a figure (default: 1920x1080)';
export const FORMAT_HELP = 'the output format, instead of the file extension; needed with --out -';

/** Lists formats as file extensions, such as ".png, .pdf or .svg". */
export function formatExtensions(formats: readonly string[]): string {
  return formats
    .map((format) => `.${format}`)
    .join(', ')
    .replace(/, (?=[^,]*$)/, ' or ');
}

/**
 * Returns the format given with `--format`, or else the one that matches the extension of the path in the flag `name`.
 */
export function readExportFormat<T extends string>(flags: CliFlags, formats: readonly T[], name = 'out'): T {
  const path = String(flags[name]);
  const given = readFlag(flags, 'format', (text) => parseChoice('format', text.replace(/^\./, ''), formats));
  const format = given ?? formats.find((each) => `.${each}` === extname(path).toLowerCase());
  if (format) return format;
  if (path === '-') throw new InputError(`--${name} - has no file extension, so give --format: ${formats.join(', ')}.`);
  throw new InputError(`--${name}: ${quote(path)} must end in ${formatExtensions(formats)}.`);
}

export function readPixelsFlag(flags: CliFlags): PixelSize | undefined {
  const size = readFlag(flags, 'pixels', (text) => parseDimensions(text, [160, 90], [8192, 8192]));
  return size && { width: size[0], height: size[1] };
}

export function warnAboutMissingCharacters(characters: readonly string[], suggestedFormat = 'svg'): void {
  if (characters.length > 0)
    printToStderr(
      `No font here has ${characters.slice(0, 20).join(' ')}, so a box is shown. An .${suggestedFormat} can hold any character.`,
    );
}

/** Warns that an exported page contains only the moves of each custom algorithm, not its code. */
export function warnAboutRecordedAgents(setups: readonly Setup[]): void {
  const customAlgorithms = setups
    .flatMap(({ rules }) => rules.algorithms)
    .filter(({ id, recordedTrials }) => isAlgorithmFile(id) && !recordedTrials);
  for (const id of new Set(customAlgorithms.map((each) => each.id)))
    printToStderr(`The page holds the moves of ${id}, not its code, so it does not show what that agent learns.`);
}

// Detects that a file which failed to parse is another kind of rtsim file, and names the command that takes it.
import { formatCommandLine } from './command-line.js';
import { InputError } from './input-error.js';
import { isMovingAiMap } from './levels/moving-ai-map.js';
import { isScenario } from './levels/scenario.js';

type FileKind = 'level' | 'talk' | 'scenario' | 'bench results' | 'room results' | 'recorded path';

/** How much of a file is looked at, in characters. */
export const SAMPLE_LENGTH = 2 ** 16;

/** Returns an error that says what the file is, or undefined unless it looks like a kind other than `expected`. */
export function wrongKindError(expected: FileKind, text: string, file: string): InputError | undefined {
  const kind = guessKind(text.slice(0, SAMPLE_LENGTH), file);
  return kind && kind !== expected ? new InputError(`${file}: ${describeKind(kind, file)}`) : undefined;
}

/** Runs `parse`. If it fails on a file of another kind, the error names that kind instead of the line that failed. */
export function expectKind<T>(expected: FileKind, text: string, file: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw (error instanceof InputError && wrongKindError(expected, text, file)) || error;
  }
}

/** Returns a message that says what a file of this kind is, and how to use it. */
export function describeKind(kind: FileKind, file: string): string {
  const command = (...words: string[]): string =>
    `"${formatCommandLine(['rtsim', ...words, file === 'stdin' ? '-' : file])}"`;
  switch (kind) {
    case 'level':
      return `this is a level. Watch it with ${command('play')}, or measure it with rtsim bench.`;
    case 'talk':
      return `this is a talk. Give it to ${command('demo')}, or to ${command('serve', '--demo')}.`;
    case 'scenario':
      return 'this is a scenario. Give its map to a command that takes a level, or give the scenario to rtsim bench.';
    case 'bench results':
      return `these are results from rtsim bench. Read them with ${command('report')}.`;
    case 'room results':
      return "these are a room's results, from rtsim serve. Open them in a spreadsheet: reports and plots need results from rtsim bench.";
    case 'recorded path':
      return `this is the JSON of a run or a walk. If it has a path, replay it with ${command('play', 'LEVEL', '--algo')}.`;
  }
}

function guessKind(start: string, file: string): FileKind | undefined {
  if (isMovingAiMap(start)) return 'level';
  if (isScenario(start)) return 'scenario';
  if (/\.talk$/i.test(file) || /^( {0,3}(```|~~~) *rtsim|[ \t]*level[ \t]*:)/m.test(start)) return 'talk';
  if (/^\W?began\W+round\W+level\W+player\b/im.test(start)) return 'room results';
  if (/^\W?map\W+sx\W+sy\b/im.test(start)) return 'bench results';
  if (/^\s*(\[\s*)?\{\s*"/.test(start) && /"(path|algorithm)"\s*:/.test(start)) return 'recorded path';
  if (/^[#.SG@>]{3,}[ \r]*\n[#.SG@>]{3,}[ \r]*$/m.test(start) && !start.includes('```')) return 'level';
  return /\.(md|markdown)$/i.test(file) ? 'talk' : undefined;
}

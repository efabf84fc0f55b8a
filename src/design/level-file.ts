import { existsSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { BUNDLED_FOLDER } from '../files/levels.js';
import { displayName, readText, STANDARD_INPUT } from '../files/read-text.js';
import { writeWhole } from '../files/write-file.js';
import { type Level, type LevelSource, nameFromFile } from '../formats/level.js';
import type { Drawing } from '../formats/level-grid.js';
import { parseLevelText } from '../formats/level-text.js';
import { formatLevel, sourceWith } from '../formats/level-writer.js';
import { linesOf } from '../formats/text.js';

/** Where an edited level goes, with the header and comments that it came with. */
export class LevelFile {
  /** None for a bundled level, a Moving AI map or standard input, which are not written back. */
  path: string | undefined;
  readonly suggestion: string;
  /** The text as it was last read or written here. */
  source: LevelSource;

  constructor(level: Level) {
    const { file, format, name, options } = level;
    const isOwn = format === 'level' && file !== displayName(STANDARD_INPUT) && !file.startsWith(BUNDLED_FOLDER);
    this.path = isOwn ? file : undefined;
    this.suggestion = this.path ?? `${nameFromFile(file)}.txt`;
    this.source = level.source ?? sourceWith({ name, options });
  }

  /** Whether saving there would replace something that the editor has not seen. */
  wouldReplace(path: string): boolean {
    return existsSync(path) && (path !== this.path || !holds(path, this.source));
  }

  save(drawing: Drawing, path: string): void {
    const text = formatLevel(this.source, drawing);
    writeWhole(path, text);
    this.path = path;
    this.source = parseLevelText(text, path).source ?? this.source;
  }

  /** Keeps work that nobody could be asked about, beside its file or else in a temporary folder. Returns where. */
  rescue(drawing: Drawing): string {
    const text = formatLevel(this.source, drawing);
    let path = `${this.path ?? this.suggestion}.unsaved`;
    try {
      writeFileSync(path, text, { flag: 'wx' });
    } catch {
      path = join(mkdtempSync(join(tmpdir(), 'rtsim-')), basename(path));
      writeFileSync(path, text);
    }
    return path;
  }
}

function holds(path: string, { lines }: LevelSource): boolean {
  try {
    return linesOf(readText(path)).join('\n') === lines.join('\n');
  } catch {
    return false;
  }
}

import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { BUNDLED_FOLDER } from '../files/levels.js';
import { displayName, readText, STANDARD_INPUT } from '../files/read-text.js';
import { saveEdited, writeNew } from '../files/write-file.js';
import { type Level, type LevelSource, nameFromFile } from '../formats/level.js';
import type { Drawing } from '../formats/level-grid.js';
import { parseLevelText } from '../formats/level-text.js';
import { formatLevel, sourceWith } from '../formats/level-writer.js';
import { linesOf } from '../formats/text.js';

export interface Rescue {
  readonly text: string;
  /** None if no disk would take it. */
  readonly path?: string;
}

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
    saveEdited(path, text);
    this.path = path;
    this.source = parseLevelText(text, path).source ?? this.source;
  }

  /** Keeps work that nobody could be asked about, beside its file or else in a temporary folder. */
  rescue(drawing: Drawing): Rescue {
    const text = formatLevel(this.source, drawing);
    const beside = `${this.path ?? this.suggestion}.unsaved`;
    const temporary = join(tmpdir(), `rtsim-${randomBytes(4).toString('hex')}-${basename(beside)}`);
    for (const path of [beside, temporary]) {
      try {
        // The level's own file may be private.
        if (writeNew(path, text, 0o600)) return { text, path };
      } catch {
        // The next place may have room.
      }
    }
    return { text };
  }
}

function holds(path: string, { text }: LevelSource): boolean {
  try {
    // A file may be called `-`.
    return linesOf(readText(resolve(path))).join('\n') === linesOf(text).join('\n');
  } catch {
    return false;
  }
}

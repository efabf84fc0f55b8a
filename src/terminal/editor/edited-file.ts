import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { createLevelSource, formatLevel } from '../../formats/levels/format-level.js';
import type { LevelGeometry } from '../../formats/levels/grid/level-grid.js';
import { type Level, type LevelSource, levelNameFromPath } from '../../formats/levels/level.js';
import { parseLevelText } from '../../formats/levels/parse-level-text.js';
import { splitTextLines } from '../../formats/text.js';
import { BUNDLED_LEVELS_FOLDER } from '../../system/files/load-level.js';
import { displayPath, readTextFile, STANDARD_INPUT } from '../../system/files/read-text-file.js';
import { saveEdited, writeNewFile } from '../../system/files/write-file.js';

/** The text of unsaved work, and where a copy of it was written. */
export interface RecoveryCopy {
  readonly text: string;
  /** Undefined if the copy could not be written anywhere. */
  readonly path?: string;
}

/** The file that an edited level is saved to. It preserves the header and comments of the original text. */
export class EditedFile {
  /** Undefined for a bundled level, a Moving AI map or standard input, which are never written back. */
  path: string | undefined;
  readonly suggestedPath: string;
  /** The level's text as the editor last read or wrote it. */
  source: LevelSource;

  constructor(level: Level) {
    const { file, format, name, options } = level;
    const isUserFile =
      format === 'level' && file !== displayPath(STANDARD_INPUT) && !file.startsWith(BUNDLED_LEVELS_FOLDER);
    this.path = isUserFile ? file : undefined;
    this.suggestedPath = this.path ?? `${levelNameFromPath(file)}.txt`;
    this.source = level.source ?? createLevelSource({ name, options });
  }

  /** Whether saving to `path` would overwrite a different file, or changes made outside the editor. */
  wouldOverwrite(path: string): boolean {
    return existsSync(path) && (path !== this.path || !fileMatches(path, this.source));
  }

  save(drawing: LevelGeometry, path: string): void {
    const text = formatLevel(this.source, drawing);
    saveEdited(path, text);
    this.path = path;
    this.source = parseLevelText(text, path).source ?? this.source;
  }

  /**
   * Saves unsaved work when the user cannot be asked. It writes next to the level's file or, failing that, in the
   * temporary folder.
   */
  saveRecoveryCopy(drawing: LevelGeometry): RecoveryCopy {
    const text = formatLevel(this.source, drawing);
    const beside = `${this.path ?? this.suggestedPath}.unsaved`;
    const temporary = join(tmpdir(), `rtsim-${randomBytes(4).toString('hex')}-${basename(beside)}`);
    for (const path of [beside, temporary]) {
      try {
        // Only the owner may read the copy, because the original may be private.
        if (writeNewFile(path, text, 0o600)) return { text, path };
      } catch {
        // Try the next location.
      }
    }
    return { text };
  }
}

function fileMatches(path: string, { text }: LevelSource): boolean {
  try {
    // Resolve the path, so that a file named `-` is not taken for standard input.
    return splitTextLines(readTextFile(resolve(path))).join('\n') === splitTextLines(text).join('\n');
  } catch {
    return false;
  }
}

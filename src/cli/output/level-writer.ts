import { existsSync, readFileSync } from 'node:fs';
import { withFileErrors } from '../../system/files/file-error.js';
import { writeFileAtomically, writeFileCopy } from '../../system/files/write-file.js';
import { OutputDestination } from './output-destination.js';
import { printToStderr } from './print.js';

/**
 * Returns a function that writes a level to `--out`, or to standard output. If it replaces a file with different
 * content, that is backed up as FILE~.
 */
export function createLevelWriter(out = '-'): (text: string) => void {
  const destination = new OutputDestination(out);
  if (destination.kind !== 'file') return (text) => destination.write(text);
  return (text) => {
    const old = existsSync(out) ? withFileErrors('read', out, () => readFileSync(out)) : undefined;
    const needsBackup = old !== undefined && old.length > 0 && old.toString() !== text;
    writeFileAtomically(out, text, () => needsBackup && writeFileCopy(`${out}~`, old, out));
    printToStderr(`Wrote ${out}.${needsBackup ? ` The previous version is in ${out}~.` : ''}`);
  };
}

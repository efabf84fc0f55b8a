import { existsSync, readFileSync } from 'node:fs';
import { tryTo } from '../files/file-error.js';
import { checkWritable, writeWhole } from '../files/write-file.js';
import { warn, write } from './output.js';

/** Returns what writes a level to `--out`, or to standard output. A level that was there is kept as FILE~. */
export function levelOutput(out: string | undefined): (text: string) => void {
  if (out === undefined || out === '-') return write;
  checkWritable(out);
  return (text) => {
    const old = existsSync(out) ? tryTo('read', out, () => readFileSync(out)) : undefined;
    const keep = old !== undefined && old.length > 0 && old.toString() !== text;
    if (keep) writeWhole(`${out}~`, old);
    writeWhole(out, text);
    warn(`Wrote ${out}.${keep ? ` What it held is in ${out}~.` : ''}`);
  };
}

import { existsSync, readFileSync } from 'node:fs';
import { tryTo } from '../files/file-error.js';
import { writeCopy, writeWhole } from '../files/write-file.js';
import { Destination } from './destination.js';
import { warn } from './output.js';

/** Returns what writes a level to `--out`, or to standard output. A level that was there is kept as FILE~. */
export function levelOutput(out = '-'): (text: string) => void {
  const destination = new Destination(out);
  if (destination.kind !== 'file') return (text) => destination.write(text);
  return (text) => {
    const old = existsSync(out) ? tryTo('read', out, () => readFileSync(out)) : undefined;
    const keep = old !== undefined && old.length > 0 && old.toString() !== text;
    writeWhole(out, text, () => keep && writeCopy(`${out}~`, old, out));
    warn(`Wrote ${out}.${keep ? ` What it held is in ${out}~.` : ''}`);
  };
}

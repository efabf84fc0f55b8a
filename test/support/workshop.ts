import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { ROOT, rtsim, scratchFolder } from './process.js';

const BAY = readFileSync(join(ROOT, 'levels/bay.txt'), 'utf8').split('\n\n')[1];
export const BAY_MAP = `type octile\nheight 14\nwidth 36\nmap\n${BAY.replaceAll('#', '@')}`;
export const BENCH_ARGS = ['bench', 'bay.map', '-k', '1,4', '--cases', '20'];

/** A folder with bay.map in it, to run rtsim in. */
export function workshop() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'bay.map'), BAY_MAP);
  const text = (name) => readFileSync(join(cwd, name), 'utf8');
  const rows = (...names) => names.flatMap((name) => parse(text(name), { columns: true }));
  const runs = (...names) =>
    rows(...names)
      .map(({ seconds, shard, shards, ...row }) => JSON.stringify(row))
      .sort();
  return {
    cwd,
    text,
    rows,
    runs,
    put(name, content) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), content);
    },
    run: (...args) => rtsim(args, { cwd }),
  };
}

/** A module that takes its weight from w.mjs. Stored results hold its digest, so it must stay as it is. */
export const WARY =
  "import { w } from './w.mjs'; export const name = 'Wary'; export const select = (e) => e.firstOfLeast((c, d) => e.f(c) + w * d);";

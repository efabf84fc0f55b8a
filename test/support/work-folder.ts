import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { runRtsim } from './commands.js';
import { ROOT, scratchFolder } from './process.js';

const BAY = readFileSync(join(ROOT, 'levels/bay.txt'), 'utf8').split('\n\n')[1];

/** The bundled level `bay`, as a Moving AI map. */
export const BAY_MAP = `type octile\nheight 14\nwidth 36\nmap\n${BAY.replaceAll('#', '@')}`;

/** A small experiment of 240 runs. It needs only `--out`. */
export const BENCH_ARGS = ['bench', 'bay.map', '-k', '1,4', '--cases', '20'];

/** A module that takes its weight from w.mjs. Stored results hold its digest, so it must stay as it is. */
export const WARY_MODULE =
  "import { w } from './w.mjs'; export const name = 'Wary'; export const select = (e) => e.firstOfLeast((c, d) => e.f(c) + w * d);";

/** Makes a temporary folder that holds bay.map. Returns its path, and functions that work on the files in it. */
export function createWorkFolder() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'bay.map'), BAY_MAP);
  const text = (name) => readFileSync(join(cwd, name), 'utf8');
  const rows = (...names) => names.flatMap((name) => parse(text(name), { columns: true }));
  return {
    cwd,
    /** Reads a file. */
    text,
    /** Reads the rows of CSV files, as objects. */
    rows,
    /** Reads the rows of results files, sorted and without times or shards, so that two experiments can be compared. */
    runs: (...names) =>
      rows(...names)
        .map(({ seconds, shard, shards, ...row }) => JSON.stringify(row))
        .sort(),
    /** Writes a file, and makes its folders. */
    put(name, content) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), content);
    },
    /** Runs an rtsim command in the folder. It must be awaited. */
    run: (...args) => runRtsim(args, { cwd }),
  };
}

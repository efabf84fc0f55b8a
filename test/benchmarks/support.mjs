import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import xterm from '@xterm/headless';

export const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** With RTSIM_EARLIER, the folder of another checkout that is built: some benchmarks then give a ratio to it. */
export const earlierBuild = process.env.RTSIM_EARLIER && join(process.env.RTSIM_EARLIER, 'dist/cli/main.js');

export function printMachine() {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
}

export function milliseconds(work) {
  const began = performance.now();
  work();
  return performance.now() - began;
}

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export function peakMegabytes() {
  return Math.round(process.resourceUsage().maxRSS / 1024);
}

export function sleep(ms) {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'rtsim-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Resident memory of a process on Linux: `VmRSS` now, or `VmHWM` at its peak. */
export function megabytesOf(pid, field) {
  return Math.round(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024);
}

/** The milliseconds until `condition` holds. It gives up after a minute. */
export async function until(condition) {
  const began = performance.now();
  while (!condition()) {
    if (performance.now() - began > 60_000) throw new Error(`gave up waiting for ${condition}`);
    await sleep(2);
  }
  return Math.round(performance.now() - began);
}

/** A terminal emulator that answers through `reply`. */
export function emulator(cols, rows, reply) {
  const terminal = new xterm.Terminal({ cols, rows, allowProposedApi: true });
  terminal.onData(reply);
  const row = (y) => terminal.buffer.active.getLine(y).translateToString();
  return Object.assign(terminal, { row, text: () => Array.from({ length: rows }, (_, y) => row(y)).join('\n') });
}

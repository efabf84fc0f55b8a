import { cpus } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** A file of the reference folder, which holds third-party maps and so is not in the repository. */
export function reference(...parts) {
  if (process.env.RTSIM_REFERENCE) return join(process.env.RTSIM_REFERENCE, ...parts);
  console.error('Set RTSIM_REFERENCE: see docs/architecture.md.');
  process.exit(2);
}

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

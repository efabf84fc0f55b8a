// Runs before each test file. Files share a worker and its loaded modules, so this undoes what a file may leave behind.
import { readFileSync } from 'node:fs';
import { afterAll, expect, vi } from 'vitest';
import { limitMoves } from './move-limit.js';

// The scheduler keeps its pending turn in a module variable, and would wait for ever for one that was set on a fake
// clock. So a file that uses fake timers gets its own copy of the source.
const usesFakeTimers = readFileSync(expect.getState().testPath, 'utf8').includes('useFakeTimers');
if (usesFakeTimers) vi.resetModules();

// This comes after the reset, so that it applies to the copy of the source that the test file will use.
limitMoves((await import('../../src/engine/search/agent.js')).Agent);

afterAll(async () => {
  (await import('../../src/system/files/input-files.js')).forgetInputs();
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  if (usesFakeTimers) vi.resetModules();
});

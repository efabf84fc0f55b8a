// Runs before each test file. Files share a worker and its loaded modules, so this undoes what a file may leave behind.
import { afterAll, beforeEach, vi } from 'vitest';
import { Agent } from '../../src/engine/search/agent.js';
import { forgetInputs } from '../../src/system/files/input-files.js';
import { limitMoves } from './move-limit.js';

limitMoves(Agent);

// This is registered first, so it runs after the test's own clean-ups.
beforeEach(({ onTestFinished }) => {
  onTestFinished(() => {
    // The scheduler would wait for ever for a turn that was left pending on a fake clock.
    if (vi.isFakeTimers()) vi.advanceTimersByTime(1);
    vi.useRealTimers();
  });
});

afterAll(() => {
  forgetInputs();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

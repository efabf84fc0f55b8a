import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** These tests start servers, terminals, browsers or npm, and take the longest. */
const SLOW_FILES = /test\/(terminal\/ssh\/|web\/|cli\/|export\/|package\.)/;

/** Starts the slow files first, so that no core is idle at the end. */
class SlowFirstSequencer extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => Number(SLOW_FILES.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // No test is about time: the limit only ends one that hangs, even on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // There are more workers than cores, because many tests wait for another process.
    maxWorkers: Math.min(8, availableParallelism() + 2),
    sequence: { sequencer: SlowFirstSequencer },
    // A worker runs many files, and loads the source once. The setup file keeps one file from affecting the next.
    isolate: false,
    setupFiles: ['test/support/setup.ts'],
    // Node loads the compiled files itself.
    server: { deps: { external: [/\/dist\/cli\//] } },
    // With extra certificates, Node takes several times as long to start. Only npm needs them, in package.test.ts.
    env: { NODE_EXTRA_CA_CERTS: '', NPM_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS ?? '' },
  },
});

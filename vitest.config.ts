import { defineConfig } from 'vitest/config';

export default defineConfig({
  // No test is about time: the limit only ends one that hangs, even on a busy machine.
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});

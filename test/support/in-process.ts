import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { vi } from 'vitest';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];
let isRunning = false;

/**
 * Runs a command of the built program in the test's own process, which is several times faster than starting one.
 * Returns `status`, `stdout` and `stderr`, as `rtsim` in process.ts does. Await each call before making the next.
 *
 * Use `rtsim` instead if the test is about the process (standard input, pipes, signals, the environment, exiting), or
 * if the command loads a user's module, which Node would keep loaded.
 */
export async function runInProcess(args, { cwd = process.cwd() } = {}) {
  if (isRunning) throw new Error('Commands that run in this process cannot overlap. Is an await missing?');
  isRunning = true;
  const [previousFolder, previousArgv] = [process.cwd(), process.argv];
  const previousListeners = STOP_SIGNALS.flatMap((signal) => process.listeners(signal));
  const [stdout, stderr] = [[], []];
  const { writeSync } = fs;
  const spies = [
    // Commands write their results straight to descriptor 1.
    vi.spyOn(fs, 'writeSync').mockImplementation((descriptor, bytes, offset, ...rest) => {
      if (descriptor !== 1) return writeSync(descriptor, bytes, offset, ...rest);
      stdout.push(Buffer.from(bytes.subarray(offset)));
      return stdout.at(-1).length;
    }),
    vi.spyOn(process.stderr, 'write').mockImplementation((text) => stderr.push(text) > 0),
  ];
  syncBuiltinESMExports();
  try {
    // The compiled files are used, because worker threads cannot load TypeScript.
    const { runCommand } = await import('../../dist/cli/program.js');
    process.chdir(cwd);
    process.argv = [process.execPath, 'rtsim', ...args];
    await runCommand(args);
    return { status: process.exitCode ?? 0, stdout: Buffer.concat(stdout).toString(), stderr: stderr.join('') };
  } finally {
    for (const spy of spies) spy.mockRestore();
    syncBuiltinESMExports();
    for (const signal of STOP_SIGNALS) {
      for (const listener of process.listeners(signal)) {
        if (!previousListeners.includes(listener)) process.off(signal, listener);
      }
    }
    process.chdir(previousFolder);
    process.argv = previousArgv;
    process.exitCode = undefined;
    isRunning = false;
  }
}

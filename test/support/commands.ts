import fs from 'node:fs';
import { createRequire, syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { limitMoves } from './move-limit.js';
import { rtsim, scratchFolder } from './process.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];
let isRunning = false;

/**
 * Runs a command of the built program, and returns its `status`, `stdout` and `stderr`. It runs in the test's own
 * process where it can, which is several times faster than starting one. Await each call before making the next.
 *
 * A test of the process itself (pipes, signals, exiting) uses `rtsim` or `launchRtsim` from process.ts instead.
 */
export async function runRtsim(commandLine, { cwd, ...options } = {}) {
  const args = withOneJob(commandLine);
  // Node would keep a user's module loaded, and the standard streams and the environment belong to the test runner.
  const namesModule = args.some((arg) => /\.[cm]?[jt]s\b/.test(arg));
  const namesStream = args.some((arg, i) => arg.startsWith('/dev/') || (arg === '-' && args[i - 1] !== '--out'));
  if (namesModule || namesStream || Object.keys(options).length > 0) return rtsim(args, { cwd, ...options });
  return runInThisProcess(args, cwd);
}

/** Other tests are using the other cores, so `bench` and `hunt` start one thread unless the test gives `--jobs`. */
function withOneJob([command, ...rest]) {
  const needsFlag = ['bench', 'hunt'].includes(command) && !rest.includes('--jobs');
  return [command, ...(needsFlag ? ['--jobs', '1'] : []), ...rest];
}

async function runInThisProcess(args, cwd = process.cwd()) {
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
    limitMoves(createRequire(import.meta.url)('../../dist/engine/search/agent.js').Agent);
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

/** Runs a command that must succeed in writing a new file of this name. Returns the file and the command's `stderr`. */
export async function exportFile(args, name = 'out.html', options = {}) {
  const path = join(scratchFolder(), name);
  const { status, stderr } = await runRtsim([...args, '--out', path], options);
  expect(status, stderr).toBe(0);
  const content = fs.readFileSync(path);
  return { path, content, text: content.toString(), stderr };
}

/** Runs `rtsim record` with these arguments, into a new file of this name. */
export async function recordFile(name, ...args) {
  const { path, content, stderr } = await exportFile(['record', ...args], name);
  return { out: path, content, stderr };
}

/** Returns a function like `exportFile`, for pages that several tests of a file open. It runs each command once. */
export function useSharedExports() {
  const texts = new Map();
  return async (args) => {
    if (!texts.has(args.join())) texts.set(args.join(), (await exportFile(args)).text);
    const [path, text] = [join(scratchFolder(), 'out.html'), texts.get(args.join())];
    fs.writeFileSync(path, text);
    return { path, text };
  };
}

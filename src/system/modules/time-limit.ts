import { type Context, createContext, Script } from 'node:vm';
import { errorCode } from '../files/file-error.js';

let runner: { script: Script; context: Context } | undefined;

/** Someone at a breakpoint may take as long as they like. */
export function isDebugging(): boolean {
  return process.execArgv.some((flag) => flag.startsWith('--inspect'));
}

/**
 * Runs `work`, and returns whether it finished within `ms`. If it did not, it is stopped wherever it is, without
 * running its `catch` or `finally` blocks. This is the only way to stop a loop that never yields. Each call starts a
 * thread, so pass large pieces of work.
 */
export function runWithTimeLimit(ms: number, work: () => void): boolean {
  if (isDebugging()) {
    work();
    return true;
  }
  runner ??= { script: new Script('work()'), context: createContext({}) };
  runner.context.work = work;
  try {
    runner.script.runInContext(runner.context, { timeout: ms, displayErrors: false });
    return true;
  } catch (error) {
    if (errorCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw error;
  } finally {
    runner.context.work = undefined;
  }
}

import { type Context, createContext, Script } from 'node:vm';
import { errorCode } from './file-error.js';

let runner: { script: Script; context: Context } | undefined;

/** Someone at a breakpoint may take as long as they like. */
export function isDebugging(): boolean {
  return process.execArgv.some((flag) => flag.startsWith('--inspect'));
}

/**
 * Runs `work`, and tells whether it ended within `ms`. If not, it is cut off wherever it has got to, and no `catch`
 * or `finally` in it runs. Nothing else stops a loop that never yields. A call costs a thread, so give it much work.
 */
export function withinTime(ms: number, work: () => void): boolean {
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

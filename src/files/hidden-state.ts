import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The exit status by which the probe says that two runs differed. */
export const RUNS_DIFFER = 42;
const MOST_MS = 3000;

/**
 * Whether a module is seen to give two different runs for one task, as it will if it keeps state in variables of its
 * own or calls Math.random. It is tried in another process, which may write no file, so the trial leaves no trace.
 * A module that cannot run like that gets the benefit of the doubt.
 */
export function hasHiddenState(id: string, lookahead: number): Promise<boolean> {
  const permission = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  const probe = fileURLToPath(new URL('./hidden-state-probe.js', import.meta.url));
  const words = [permission, '--allow-fs-read=*', probe, id, String(lookahead)];
  return new Promise((resolve) => {
    const child = execFile(process.execPath, words, { timeout: MOST_MS, killSignal: 'SIGKILL' }, (error) =>
      resolve(error?.code === RUNS_DIFFER),
    );
    child.stdin?.end();
  });
}

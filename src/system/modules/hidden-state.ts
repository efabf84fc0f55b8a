import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The exit status with which the probe process reports that two runs differed. */
export const RUNS_DIFFER_EXIT_STATUS = 42;
const TIMEOUT_MS = 3000;

/**
 * Tests whether a module produces two different runs for the same task, as it will if it keeps state in its own
 * variables or calls Math.random. The test runs in a child process that cannot write files, so it leaves nothing
 * behind. If the module cannot run that way, the result is false.
 */
export function hasHiddenState(id: string, lookahead: number): Promise<boolean> {
  const permission = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  const probe = fileURLToPath(new URL('./hidden-state-probe.js', import.meta.url));
  const args = [permission, '--allow-fs-read=*', probe, id, String(lookahead)];
  return new Promise((resolve) => {
    const child = execFile(process.execPath, args, { timeout: TIMEOUT_MS, killSignal: 'SIGKILL' }, (error) =>
      resolve(error?.code === RUNS_DIFFER_EXIT_STATUS),
    );
    child.stdin?.end();
  });
}

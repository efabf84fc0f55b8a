import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { eventually } from './terminal.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const MAIN = join(ROOT, 'dist/cli/main.js');

/** Returns the path of a program, if it is on the PATH. */
export const findTool = (tool) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, tool))
    .find(existsSync);

/** Whether a program is on the PATH. */
export const hasTool = (tool) => findTool(tool) !== undefined;

/** Makes an empty folder, which is deleted when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'rtsim-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/** Runs the built command as a process, and waits for it. `runRtsim` in commands.ts is faster where it will do. */
export function rtsim(args, options = {}) {
  return spawnSync(process.execPath, [MAIN, ...args], {
    encoding: 'utf8',
    timeout: 100_000,
    maxBuffer: 2 ** 26,
    ...options,
  });
}

/** Starts a child process, which is killed when the test ends. `out` and `err` hold its output so far. */
export function launch(command, args, options = {}) {
  const child = Object.assign(spawn(command, args, options), { out: '', err: '' });
  for (const [stream, key] of [
    [child.stdout, 'out'],
    [child.stderr, 'err'],
  ]) {
    stream.setEncoding('utf8').on('data', (text) => {
      child[key] += text;
    });
  }
  child.stdin.on('error', () => {});
  child.exited = new Promise((resolve) => child.on('close', (code, signal) => resolve(code ?? signal)));
  onTestFinished(() => child.kill('SIGKILL'));
  return child;
}

export const launchRtsim = (args, options) => launch(process.execPath, [MAIN, ...args], options);

/** Starts an interactive shell on a real terminal, in a tmux server that ends with the test. */
export function shellInTmux() {
  const folder = scratchFolder();
  const env = { PATH: process.env.PATH, HOME: folder, HISTFILE: '/dev/null', LANG: 'C.UTF-8' };
  const tmux = (...args) =>
    execFileSync('tmux', ['-u', '-S', join(folder, 'socket'), '-f', '/dev/null', ...args], { encoding: 'utf8', env });
  tmux('new', '-d', '-x', '80', '-y', '24', '-c', folder, "PS1='$ ' bash --norc --noprofile");
  onTestFinished(() => tmux('kill-server'));
  const text = () => tmux('capture-pane', '-p');
  const keys = (...names) => tmux('send-keys', ...names);
  return {
    folder,
    tmux,
    text,
    keys,
    /** Types a command line, in which `rtsim` is the built program. It leaves its process id in the file `pid`. */
    enter: (line) =>
      keys(
        line.replaceAll('rtsim ', () => `sh -c 'echo $$ > pid; exec "$@"' - ${process.execPath} ${MAIN} `),
        'Enter',
      ),
    // Each look at the screen starts a process, so it is done less often than other polling.
    shows: (wanted) => eventually(() => expect(text()).toMatch(wanted), 60),
    /** Four flags: the alternate screen, mouse reports, the cursor and line wrapping. A restored terminal has `0 0 1 1`. */
    modes: () => tmux('display', '-p', '#{alternate_on} #{mouse_any_flag} #{cursor_flag} #{wrap_flag}').trim(),
  };
}

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasTool, shellInTmux } from '../../support/process.js';
import { eventually } from '../../support/terminal.js';

const RESTORED = '0 0 1 1';

async function playing(prefix = '') {
  const shell = shellInTmux();
  shell.enter(`clear; before=$(stty -g); ${prefix} rtsim play levels/fig12.txt --algo aLSS`);
  await shell.shows(/ k=1[\s\S]*aLSS-LRTA\*[\s\S]*quit/);
  return { ...shell, pid: Number(readFileSync(join(shell.folder, 'pid'), 'utf8')) };
}

async function expectRestored(shell, status) {
  await eventually(() => expect(shell.modes()).toBe(RESTORED));
  await shell.shows(/^\$$/m);
  shell.enter('echo "status $? $([ "$before" = "$(stty -g)" ] && echo same)"');
  await shell.shows(`status ${status} same`);
}

describe.skipIf(!hasTool('tmux'))('on a real terminal', () => {
  test.each([
    'TERM=xterm-256color',
    'TERM=tmux-256color',
    'TERM=screen',
    'TERM=xterm-kitty',
    'TERM=linux',
    'NO_COLOR=1',
    'LANG=C',
  ])('with %s it plays, and q leaves nothing stray', async (variable) => {
    const shell = await playing(variable);
    shell.keys('End');
    await shell.shows('Goal reached in 190 moves');
    shell.keys('q');
    await eventually(() => expect(shell.text().trim()).toBe('$'));
    await expectRestored(shell, 0);
  });

  test.each([
    ['SIGTERM', 143],
    ['SIGHUP', 129],
    ['SIGINT', 130],
  ])('%s restores the terminal', async (signal, status) => {
    const shell = await playing();
    process.kill(shell.pid, signal);
    await expectRestored(shell, status);
  });

  test('a crash restores the terminal, and shows the error', async () => {
    const shell = shellInTmux();
    writeFileSync(join(shell.folder, 'bomb.cjs'), "process.on('SIGUSR2', () => { throw new Error('boom'); });");
    shell.enter("clear; before=$(stty -g); NODE_OPTIONS='-r ./bomb.cjs' rtsim play fig12");
    await shell.shows('quit');
    process.kill(Number(readFileSync(join(shell.folder, 'pid'), 'utf8')), 'SIGUSR2');
    await shell.shows('boom');
    await expectRestored(shell, 1);
  });

  test('Ctrl-Z gives the shell its terminal, and fg takes it back at the new size', async () => {
    const shell = await playing();
    shell.keys('C-z');
    await shell.shows('Stopped');
    expect(shell.modes()).toBe(RESTORED);
    shell.tmux('resize-window', '-x', '160', '-y', '48');
    shell.enter('fg');
    await shell.shows('cost/optimal');
    shell.keys('C-c');
    await expectRestored(shell, 0);
  });

  test('a terminal that goes away leaves no process', async () => {
    const shell = await playing();
    const state = () => {
      try {
        return readFileSync(`/proc/${shell.pid}/stat`, 'utf8').split(') ')[1][0];
      } catch {
        return 'gone';
      }
    };
    expect(state()).toMatch(/[RSD]/);
    shell.tmux('respawn-pane', '-k', 'sleep 60');
    await eventually(() => expect(state()).toMatch(/gone|Z/));
  });

  test('the keypad works', async () => {
    const shell = await playing();
    shell.keys('KP+');
    await shell.shows('15 ticks/s');
    for (const key of ['g', 'KP1', 'KP7', 'KP0', 'KPEnter']) shell.keys(key);
    await shell.shows(/paused[\s\S]*move 170/);
  });

  test('a level from a pipe takes keys from the terminal', async () => {
    const shell = shellInTmux();
    shell.enter('echo S....G | rtsim play - --paused');
    await shell.shows('paused');
    shell.keys('End');
    await shell.shows('Goal reached in 5 moves');
    shell.keys('q');
    await eventually(() => expect(shell.modes()).toBe(RESTORED));
  });
});

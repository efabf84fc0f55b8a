import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { KEY_BOUNCE_MS } from '../../../src/playback/walk/round.js';
import { hasTool, rtsim, shellInTmux } from '../../support/process.js';
import { fenced } from '../../support/talks.js';
import { KEY, sleep } from '../../support/terminal.js';
import { ssh } from './clients.js';

const live = test.skipIf(!hasTool('ssh') || !hasTool('tmux'));

/** A short window, in which the presenter's screen has only the terminal's own letters. */
async function present(presenter, args) {
  presenter.tmux('resize-window', '-x', '80', '-y', '18');
  presenter.enter(`rtsim serve ${args} --port 0 --out room.csv`);
  await presenter.shows(/ start/);
  const rows = () => readFileSync(join(presenter.folder, 'room.csv'), 'utf8');
  return { port: Number(/ssh -p (\d+)/.exec(presenter.tmux('capture-pane', '-p', '-a'))[1]), rows };
}

live('a room gathers, walks, sees the result and walks again', async () => {
  const presenter = shellInTmux();
  const server = await present(presenter, 'fig12 --walk --algo LSS,aLSS --max-viewers 2');
  const first = ssh(server, { user: 'Quince' });
  await first.screen.shows('Welcome, brave otter');
  await presenter.shows('1 is here');
  first.type('jhhko');
  await first.screen.shows('Δh');
  presenter.keys('Enter', 'Enter');
  await presenter.shows('Nobody has moved yet');
  first.type('kjjhhk');
  await first.screen.shows('You arrived in 6 moves. The fog lifts when');
  await presenter.shows('1 of 1 arrived');
  expect(server.rows()).toMatch(/,1,"Figure 12","brave otter",solved,6,6,4,[\d.]+\n$/);

  const late = ssh(server, { user: 'Medlar' });
  await late.screen.shows('You joined late, so this walk is not ranked');
  late.type('k');
  await presenter.shows('1 of 2 arrived');
  await ssh(server).screen.shows('all 2 seats are taken');
  expect(presenter.text() + server.rows()).not.toMatch(/Quince|Medlar/);

  presenter.keys('Enter');
  await presenter.shows('1 still walking. Press again');
  await sleep(KEY_BOUNCE_MS);
  presenter.keys('Enter');
  await presenter.shows(/Best 6, brave otter[\s\S]*optimal 4/);
  await late.screen.shows('You did not arrive');
  first.type(`re${KEY.end}?`);
  await first.screen.shows(/finished[\s\S]*Keys/);
  expect(first.screen.text).not.toContain('edit');

  presenter.keys('f');
  await first.screen.shows(/Maze, seed[\s\S]*brave otter/);
  // Whatever the maze, one of these is a move.
  first.type('lj?');
  await Promise.all([first.screen.shows('Keys'), presenter.shows(/round 2[\s\S]*0 of 2 arrived/)]);
  presenter.keys('q');
  await presenter.shows('disconnect everyone');
  presenter.keys('y');
  expect(await Promise.all([first.exited, late.exited])).toEqual([0, 0]);
  expect(server.rows()).toMatch(/"calm heron",unfinished,1,.*\n.*,2,"Maze, seed \d+","brave otter",unfinished/);
});

live('a player resumes their own walk with its code, but not while its connection answers', async () => {
  const presenter = shellInTmux();
  const server = await present(presenter, 'fig12 --walk --max-viewers 2');
  const first = ssh(server);
  await first.screen.shows('To rejoin, add -l');
  const [code] = /\d{3}-\d{3}-\d{3}/.exec(first.screen.text);
  const other = ssh(server);
  await presenter.shows('2 are here');
  presenter.keys('Enter');
  await first.screen.shows('Find G');
  first.type('kjjl');
  await first.screen.shows('A wall');
  expect(other.screen.text + presenter.text()).not.toContain(code);

  await ssh(server, { user: code }).screen.shows('that walk is open in another terminal');
  await ssh(server, { user: '000-000-000' }).screen.shows('no player has that code');

  // The connection stays open and answers nothing, as when a laptop loses its network. The server is full, too.
  first.kill('SIGSTOP');
  const second = ssh(server, { user: code });
  await second.screen.shows('brave otter').finally(() => first.kill('SIGKILL'));
  second.type('h\x03');
  expect(await second.exited).toBe(0);
  await second.screen.shows(`add -l ${code} to ssh`);
  await presenter.shows('0 of 1 arrived');

  const third = ssh(server, { user: code.replaceAll('-', '') });
  await third.screen.shows('To rejoin,');
  third.type('hk');
  await presenter.shows('1 of 2 arrived');
  expect(server.rows()).toMatch(/seconds\n[^\n]*"brave otter",solved,6,6,4,[\d.]+\n$/);
});

live("a broadcast's viewers walk a scene, and then follow the talk again", async () => {
  const presenter = shellInTmux();
  writeFileSync(join(presenter.folder, 'a.md'), `${fenced('level: fig12\nwalk: yes\nalgo: LSS')}\n---\n\nAfterwards`);
  presenter.tmux('resize-window', '-x', '80', '-y', '18');
  presenter.enter('rtsim serve --broadcast --demo a.md --port 0 --out room.csv');
  await presenter.shows('Nobody is here yet');
  const viewer = ssh({ port: Number(/ssh -p (\d+)/.exec(presenter.text())[1]) });
  await viewer.screen.shows('Wait for the start');
  presenter.keys('NPage');
  await viewer.screen.shows('Find G');
  viewer.type('jhhk');
  await presenter.shows('1 of 1 arrived');
  presenter.keys('PPage');
  await presenter.shows('People are walking');
  presenter.keys('NPage');
  await viewer.screen.shows('Nobody did better than you');
  presenter.keys('NPage');
  await viewer.screen.shows(/brave otter wins[\s\S]*live/);
  presenter.keys('PPage');
  await Promise.all([presenter.shows('Best 4, brave otter'), viewer.screen.shows('Nobody did better than you')]);
  presenter.keys('>');
  await viewer.screen.shows('Afterwards');
  expect(readFileSync(join(presenter.folder, 'room.csv'), 'utf8')).toContain('solved,4,4,4');
});

test.each([
  [['--walk', '--demo'], 'cannot be used with'],
  [['fig12', '--out', 'room.csv'], '--out needs --walk'],
  [['--walk'], 'needs a terminal'],
])('serve %j is refused', (args, why) => {
  expect(rtsim(['serve', '--port', '0', ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(why) });
});

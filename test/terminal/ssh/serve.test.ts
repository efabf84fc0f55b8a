import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import ssh2 from 'ssh2';
import { describe, expect, test } from 'vitest';
import { checkExposure } from '../../../src/terminal/ssh/auth/authenticator.js';
import { parseAuthorizedKeys } from '../../../src/terminal/ssh/auth/authorized-keys.js';
import { hasTool, rtsim, scratchFolder, shellInTmux } from '../../support/process.js';
import { eventually, KEY, sleep, Terminal } from '../../support/terminal.js';
import { keyPair, LOOPBACK, oddClient, serve, ssh } from './clients.js';

describe.skipIf(!hasTool('ssh'))('serve', () => {
  test('each viewer has a run of their own, picked by user name, and gets their terminal back', async () => {
    const server = await serve(['--paused']);
    const [one, two, three] = [ssh(server, { user: 'fig12' }), ssh(server, { user: 'fig12' }), ssh(server)];
    await Promise.all([one.screen.shows('paused'), two.screen.shows('paused'), three.screen.shows('choose a level')]);
    one.type(`${KEY.end}e?`);
    await one.screen.shows(/finished[\s\S]*Keys/);
    expect(one.screen.text).not.toContain('edit');
    expect(two.screen.text).toContain('move 0 ');
    one.type('q');
    expect(await one.exited).toBe(0);
    server.kill('SIGINT');
    expect(await Promise.all([server.exited, two.exited, three.exited])).toEqual([0, 0, 0]);
    await two.screen.shows('the server has stopped');
    await eventually(() =>
      expect([one, two, three].map(({ screen }) => screen.isRestored)).toEqual([true, true, true]),
    );
  });

  test('the host key is made once, private, and has the printed fingerprint', async () => {
    const first = await serve();
    const path = join(first.folder, 'rtsim/host-key');
    const [fingerprint] = /SHA256:\S+/.exec(first.out);
    expect(statSync(path).mode & 0o777).toBe(0o600);
    expect(execFileSync('ssh-keygen', ['-lf', path], { encoding: 'utf8' })).toContain(fingerprint);
    expect((await serve([], first.folder)).out).toContain(fingerprint);
    expect(rtsim(['serve', '--host-key', path, '--port', String(first.port)])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('the port is in use'),
    });
    chmodSync(path, 0o644);
    expect(rtsim(['serve', '--port', '0', '--host-key', path]).stderr).toContain('chmod 600');
    writeFileSync(path, 'damaged');
    expect(rtsim(['serve', '--port', '0', '--host-key', path]).stderr).toContain('not a private key');
    expect(readFileSync(path, 'utf8')).toBe('damaged');
  });

  test('a viewer can only watch', async () => {
    const server = await serve(['fig12']);
    const self = `${LOOPBACK}:${server.port}`;
    const refusals = [
      [{ args: ['-T'] }, /^rtsim: .*ssh -t\.\r\n$/],
      [{ args: [], command: ['id'] }, /exec request failed/],
      [{ args: ['-s'], command: ['sftp'] }, /subsystem request failed/],
      [{ args: ['-W', self] }, /open failed/],
      [{ args: ['-N', '-o', 'ExitOnForwardFailure=yes', '-R', `${LOOPBACK}:0:${self}`] }, /forwarding failed/],
    ];
    for (const [options, message] of refusals) {
      const client = ssh(server, options);
      expect(await client.exited).not.toBe(0);
      expect(client.out || client.err).toMatch(message);
    }
  });

  test("a client's name and TERM are neither paths nor escape codes, and its window is limited", async () => {
    const server = await serve(['fig2a']);
    const [fifo, level] = [join(server.folder, 'fifo'), join(server.folder, 'secret.txt')];
    execFileSync('mkfifo', [fifo]);
    writeFileSync(level, 'name: Secret\nSG');
    for (const username of [level, '\x1b[2J\nforged']) {
      const client = await oddClient(server, { username });
      const screen = new Terminal(300, 100);
      client.shell({ term: fifo, cols: 60_000, rows: 60_000 }, (_, channel) => {
        channel.on('data', (bytes) => screen.write(bytes));
        screen.xterm.onData((reply) => channel.write(reply));
      });
      await screen.shows(/Figure 2a.*at most 300×100/);
    }
    expect(server.err).toContain('"\ufffd[2J forged" from 127.0.0.1 joined');
  });

  test.each(['ed25519', 'rsa', 'ecdsa'])('an authorized %s key gets in, and another does not', async (type) => {
    const folder = scratchFolder();
    const [mine, other] = [keyPair(folder, 'mine', type), keyPair(folder, 'other')];
    const server = await serve(['fig12', '--authorized-keys', `${mine}.pub`]);
    await ssh(server, { args: ['-tt', '-i', mine] }).screen.shows('Figure 12');
    const stranger = ssh(server, { args: ['-tt', '-i', other] });
    expect(await stranger.exited).toBe(255);
    expect(stranger.err).toContain('Permission denied');
  });

  test('the right public key with a wrong signature does not get in', async () => {
    const folder = scratchFolder();
    const [mine, other] = ['mine', 'other'].map((name) => ssh2.utils.parseKey(readFileSync(keyPair(folder, name))));
    const server = await serve(['--authorized-keys', join(folder, 'mine.pub')]);
    mine.sign = (data) => other.sign(data);
    await expect(
      oddClient(server, { authHandler: [{ type: 'publickey', username: 'guest', key: mine }] }),
    ).rejects.toThrow('authentication methods failed');
  });

  test('a password gets in, three wrong ones end a connection, and ten lock the address', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'password'), 'open sesame\r\n');
    writeFileSync(join(folder, 'ask'), '#!/bin/sh\necho "$ANSWER"; echo >> "$0.log"', { mode: 0o755 });
    const server = await serve(['fig12', '--password-file', join(folder, 'password')]);
    const login = (ANSWER) =>
      ssh(server, {
        args: ['-tt', '-o', 'NumberOfPasswordPrompts=50'],
        env: { ANSWER, SSH_ASKPASS: join(folder, 'ask'), SSH_ASKPASS_REQUIRE: 'force' },
      });
    await login('open sesame').screen.shows('Figure 12');
    for (let i = 0; i < 4; i++) expect(await login('wrong').exited).toBe(255);
    expect(readFileSync(join(folder, 'ask.log')).length).toBeLessThanOrEqual(1 + 4 * 4);
    const late = login('open sesame');
    expect(await late.exited).toBe(255);
    expect(late.err).toContain('Too many wrong passwords');
  });

  test('the limits on seats, idling and login time each say why', async () => {
    const server = await serve([
      'fig12',
      '--paused',
      '--max-viewers',
      '1',
      '--idle-timeout',
      '4',
      '--login-timeout',
      '3',
    ]);
    const silent = connect(server.port, LOOPBACK).setEncoding('utf8');
    const first = ssh(server);
    await first.screen.shows('paused');
    await ssh(server).screen.shows('the only seat is taken');
    expect((await silent.toArray()).join('')).toContain('no login within 3 seconds');
    await first.screen.shows('nothing has happened for 4 seconds');
    expect(first.screen.isRestored).toBe(true);
    await ssh(server).screen.shows('paused');
  });

  test('viewers who stall, reset, talk nonsense or flood keys do not stop another', async () => {
    const server = await serve(['bottle', '--algo', 'LSS', '--tick-rate', '1000']);
    const [stalled, flooding] = [ssh(server), ssh(server)];
    await Promise.all([stalled.screen.shows('moves'), flooding.screen.shows('moves')]);
    stalled.kill('SIGSTOP');
    flooding.type('a'.repeat(100_000));
    const [reset, nonsense] = [0, 1].map(() => connect(server.port, LOOPBACK).on('error', () => {}));
    await once(reset, 'data');
    reset.resetAndDestroy();
    nonsense.end(`SSH-2.0-x\r\n${'\xff'.repeat(100)}`);
    const viewer = ssh(server, { user: 'fig12' });
    await viewer.screen.shows('Goal reached in 12 moves');
    stalled.kill('SIGKILL');
    await eventually(() => expect(server.err).toContain('left'));
    expect(server.exitCode).toBe(null);
  });

  test.skipIf(!hasTool('tmux'))(
    'a broadcast is joined late, follows the presenter, and cannot be steered',
    async () => {
      const presenter = shellInTmux();
      presenter.enter('rtsim serve --broadcast --demo --port 0');
      await presenter.shows(/Watch with: ssh -p \d+/);
      const port = Number(/ssh -p (\d+)/.exec(presenter.text())[1]);
      presenter.keys('C', '.', '.', '.');
      const viewer = ssh({ port });
      await viewer.screen.shows(/live[\s\S]*The agent @ sees[\s\S]*move 3 /);
      await presenter.shows('1 watching');
      viewer.type(` .${KEY.end}${KEY.pageDown}aro`);
      await viewer.screen.shows(/^ h +\d/m);
      await sleep(200);
      expect(presenter.text()).toMatch(/1\/\d+ .*paused[\s\S]*Δh [\s\S]*move 3 /);
      presenter.keys('>', 'C');
      await viewer.screen.shows(/2\/\d+ [\s\S]*The U trap[\s\S]*first estimate/);
      presenter.keys('q');
      await presenter.shows('Quit the talk?');
      expect(viewer.screen.text).not.toMatch('Quit the talk?');
      presenter.keys('y');
      await viewer.screen.shows('the server has stopped');
    },
  );
});

test('an address beyond loopback needs a login or --public', () => {
  for (const address of ['0.0.0.0', '::', '192.0.2.1']) {
    expect(() => checkExposure(address, {}, false)).toThrow('--authorized-keys');
    expect(() => checkExposure(address, {}, true)).not.toThrow();
    expect(() => checkExposure(address, { password: 'x' }, false)).not.toThrow();
  }
  for (const address of ['127.0.0.1', '127.0.0.9', '::1']) {
    expect(() => checkExposure(address, {}, false)).not.toThrow();
  }
  expect(() => checkExposure('127.0.0.1', { password: 'x' }, true)).toThrow('--public means no login');
});

test('authorized keys may have comments and harmless options, but none that would be ignored to let more in', () => {
  const key = `ssh-ed25519 ${Buffer.from(`\0\0\0\x0bssh-ed25519\0\0\0\x20${'k'.repeat(32)}`).toString('base64')}`;
  expect(parseAuthorizedKeys(`# all\r\n\r\n  ${key} from home\r\nno-pty ${key}`, 'keys')).toHaveLength(2);
  expect(() => parseAuthorizedKeys(`\nfrom="a" ${key}`, 'keys')).toThrow(
    'keys:2:1: rtsim cannot enforce the option "from"',
  );
  expect(() => parseAuthorizedKeys('ssh-ed25519 AAAA', 'keys')).toThrow('keys:1:1: this key is damaged');
  expect(() => parseAuthorizedKeys('# none', 'keys')).toThrow('no keys');
});

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Frame } from '../../../src/render/text/frame.js';
import { loadHostKey } from '../../../src/terminal/ssh/auth/host-key.js';
import { DEFAULT_SERVER_LIMITS } from '../../../src/terminal/ssh/server-limits.js';
import { SshServer } from '../../../src/terminal/ssh/ssh-server.js';
import { hasTool, scratchFolder, shellInTmux } from '../../support/process.js';
import { eventually, sleep } from '../../support/terminal.js';
import { commandLine, LOOPBACK, oddClient, serve, ssh } from './clients.js';

/** A run that keeps drawing, so that a write is always about to meet the end of a connection. */
const BUSY = ['bottle', '--algo', 'LSS', '--trials', '1000', '--tick-rate', '60'];
const RESTORED = '0 0 1 1';

const count = (text, word) => text.split(word).length - 1;

/** Starts a client in a shell. Its `signal` reaches that client alone. */
function startIn(shell, line) {
  shell.keys(`clear; sh -c 'echo $$ > pid; exec "$@"' - ${line}`, 'Enter');
  return { signal: (name) => process.kill(Number(readFileSync(join(shell.folder, 'pid'), 'utf8')), name) };
}

/** dbclient sees `~.` only if each key comes alone, with no status reply between them. */
async function typeEscape(shell) {
  shell.keys('Space');
  await shell.shows('paused');
  for (const key of ['Enter', '~', '.']) {
    await sleep(300);
    shell.keys(key);
  }
}

/** Shows that a viewer is still served: their screen answers a key. */
async function expectServed(viewer) {
  viewer.type('?');
  await viewer.screen.shows('Keys');
}

for (const [client, flags] of [
  ['ssh', ''],
  ['ssh', '-C'],
  ['dbclient', ''],
  ['plink', ''],
  ['plink', '-C'],
]) {
  test.skipIf(!['ssh', 'tmux', client].every(hasTool))(
    `each way to leave ${client} ${flags} ends only it`,
    async () => {
      const server = await serve(BUSY);
      const [other, shell] = [ssh(server, { user: 'fig12' }), shellInTmux()];
      const ways = [
        () => shell.keys('q'),
        () => shell.keys('C-c'),
        ...['SIGHUP', 'SIGTERM', 'SIGKILL'].map((name) => (signal) => signal(name)),
        (signal) => ['SIGSTOP', 'SIGKILL'].map(signal),
        ...(client === 'plink' ? [] : [() => typeEscape(shell)]),
        // The window closes.
        () => shell.tmux('respawn-pane', '-k', 'sh'),
      ];
      for (const [index, leave] of ways.entries()) {
        const { signal } = startIn(shell, commandLine(client, server, flags));
        await eventually(() => expect(count(server.err, /"guest".*joined/)).toBe(index + 1));
        await shell.shows(/move [1-9]/);
        await leave(signal);
        await eventually(() => expect(count(server.err, 'left.')).toBe(index + 1));
        if (index < 2) await eventually(() => expect(shell.modes()).toBe(RESTORED));
        shell.tmux('respawn-pane', '-k', '-c', shell.folder, 'sh');
      }
      await expectServed(other);
      startIn(shell, commandLine(client, server, flags));
      await shell.shows(/move [1-9]/);
      server.kill('SIGINT');
      await shell.shows('the server has stopped');
      expect([await server.exited, shell.modes()]).toEqual([0, RESTORED]);
      expect(server.err.replace(/.* (joined|left)\.\n/g, '')).toBe('');
    },
  );
}

test.skipIf(!['dbclient', 'tmux'].every(hasTool))("dbclient's keep-alives are answered on a still screen", async () => {
  const [server, shell] = [await serve(['fig12', '--paused']), shellInTmux()];
  startIn(shell, commandLine('dbclient', server, '-K 1'));
  await shell.shows('paused');
  // It gives up after three that go unanswered.
  await sleep(5000);
  shell.keys('?');
  await shell.shows('Keys');
  expect(server.err).not.toContain('left');
});

/** A link to the server that breaks once the client has sent so many pieces. */
async function breakingLink(server, pieces, breakOff) {
  const link = createServer((near) => {
    const far = connect(server.port, LOOPBACK);
    let left = pieces;
    for (const socket of [near, far]) socket.on('error', () => {});
    far.on('close', () => near.destroy()).pipe(near);
    near.on('data', (bytes) => {
      if (--left > 0) far.write(bytes);
      else if (left === 0) breakOff(far, bytes);
    });
  });
  onTestFinished(() => link.close());
  await once(link.listen(0, LOOPBACK), 'listening');
  return link.address();
}

describe.skipIf(!hasTool('ssh'))('one connection', () => {
  test('may break at any stage', async () => {
    const server = await serve(BUSY);
    const other = ssh(server, { user: 'fig12' });
    const breaks = [
      (socket, bytes) => socket.end(bytes),
      (socket, bytes) => socket.end(bytes.subarray(0, bytes.length >> 1)),
      (socket, bytes) => socket.end(Buffer.from(bytes).reverse()),
      (socket, bytes) => socket.write(bytes, () => socket.resetAndDestroy()),
    ];
    for (let pieces = 1; pieces <= 11; pieces++) {
      const links = await Promise.all(breaks.map((breakOff) => breakingLink(server, pieces, breakOff)));
      const exits = await Promise.all(links.map((link) => ssh(link, { args: ['-tt', '-C'] }).exited));
      expect(exits).toEqual([255, 255, 255, 255]);
    }
    expect(server.err).toMatch(/"guest".*joined/);
    await eventually(() => expect(count(server.err, 'left.')).toBe(count(server.err, /"guest".*joined/)));
    await expectServed(other);
  });

  test('may change its keys often, prefer group exchange, send keep-alives and end its input', async () => {
    const server = await serve(BUSY);
    const options = ['RekeyLimit=2K', 'KexAlgorithms=^diffie-hellman-group-exchange-sha256', 'ServerAliveInterval=1'];
    const viewer = ssh(server, { args: ['-tt', '-v', '-C', ...options.flatMap((each) => ['-o', each])] });
    await eventually(() => expect(count(viewer.err, 'NEWKEYS received')).toBeGreaterThan(3));
    await expectServed(viewer);
    viewer.stdin.end();
    server.kill('SIGINT');
    await viewer.screen.shows('the server has stopped');
    expect(await server.exited).toBe(0);
  });

  test('may be suspended until the idle limit, and then gives up its seat', async () => {
    const server = await serve([...BUSY, '--idle-timeout', '8', '--max-viewers', '2']);
    const [brief, long] = [ssh(server, { user: 'brief' }), ssh(server, { user: 'long' })];
    await Promise.all([brief.screen.shows('moves'), long.screen.shows('moves')]);
    for (const viewer of [brief, long]) viewer.kill('SIGSTOP');
    // Five pings.
    await sleep(4000);
    expect(server.err).not.toContain('left');
    brief.kill('SIGCONT');
    await eventually(() => expect(server.err).toMatch(/"long".*left/));
    await ssh(server).screen.shows('moves');
    await expectServed(brief);
    // Longer than a client that is awake gets to hang up.
    await sleep(2500);
    long.kill('SIGCONT');
    await long.screen.shows('has not responded for 8 seconds');
    expect(long.screen.isRestored).toBe(true);
    brief.kill('SIGSTOP');
    server.kill('SIGINT');
    expect(await server.exited).toBe(0);
  });

  test('that takes only empty packets is ended', async () => {
    const server = await serve(BUSY);
    const client = await oddClient(server);
    const open = client._protocol.session.bind(client._protocol);
    client._protocol.session = (channel, window) => open(channel, window, 0);
    client.shell({}, () => {});
    await new Promise((resolve) => client.on('close', resolve));
    await ssh(server).screen.shows('moves');
  });

  test('does not end a server whose log has no reader', async () => {
    const server = await serve(BUSY);
    server.stderr.destroy();
    for (let i = 0; i < 2; i++) await ssh(server).screen.shows('moves');
    expect(server.exitCode).toBe(null);
  });

  test.each(['open', 'draw', 'key', 'close'])(
    'whose screen throws in %s is ended, and frees its seat',
    async (step) => {
      const lines = [];
      const reach = (name) => {
        if (name === step) throw new Error(`broken ${name}`);
      };
      const screen = (host) => {
        reach('open');
        return {
          draw: (size) => reach('draw') ?? new Frame(size),
          handleKey: () => reach('key') ?? host.quit(),
          close: () => reach('close'),
        };
      };
      const server = new SshServer({
        hostKey: loadHostKey(join(scratchFolder(), 'key')),
        credentials: {},
        limits: DEFAULT_SERVER_LIMITS,
        appearance: { ascii: false, theme: 'dark' },
        screenFor: () => () => screen,
        log: (line) => lines.push(line),
      });
      onTestFinished(() => server.stop());
      const viewer = ssh({ port: await server.listen(LOOPBACK, 0) });
      if (step !== 'draw') viewer.type('x');
      if (step === 'close') {
        await eventually(() => expect(lines.join()).toContain('joined'));
        await server.stop();
      }
      await viewer.exited;
      await eventually(() => expect(server.viewerCount).toBe(0));
      expect(lines.join()).toContain(`broken ${step}`);
    },
  );
});

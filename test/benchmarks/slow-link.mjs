// `play --tick-rate max` through a real sshd on loopback, with and without a 32 KB/s throttle. Linux only.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { mapFile } from './maps.mjs';
import { emulator, MAIN, printMachine, scratchFolder, sleep, until } from './support.mjs';

const LOOPBACK = '127.0.0.1';
const folder = scratchFolder();
const [hostKey, userKey, pidFile] = ['host', 'user', 'pid'].map((name) => join(folder, name));
for (const key of [hostKey, userKey]) execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', key]);
if (process.getuid() === 0) mkdirSync('/run/sshd', { recursive: true });
const settings = (...list) => list.flatMap((each) => ['-o', each]);

async function listening(server) {
  await once(server.listen(0, LOOPBACK), 'listening');
  return server.address().port;
}

const spare = createServer();
const sshdPort = await listening(spare);
spare.close();
const sshd = spawn('/usr/sbin/sshd', [
  ...['-D', '-f', '/dev/null', '-h', hostKey],
  ...settings(
    `ListenAddress=${LOOPBACK}:${sshdPort}`,
    `AuthorizedKeysFile=${userKey}.pub`,
    'StrictModes=no',
    'PasswordAuthentication=no',
    'PidFile=none',
  ),
]);
process.on('exit', () => sshd.kill());
await sleep(500);

/** Passes on `bytesPerSecond` from the server, and like a real link buffers the rest without limit. */
function throttle(bytesPerSecond) {
  return createServer((client) => {
    const server = connect(sshdPort, LOOPBACK).setNoDelay();
    let held = Buffer.alloc(0);
    client.setNoDelay().pipe(server);
    server.on('data', (bytes) => {
      held = Buffer.concat([held, bytes]);
    });
    const timer = setInterval(() => {
      client.write(held.subarray(0, bytesPerSecond / 100));
      held = held.subarray(bytesPerSecond / 100);
    }, 10);
    for (const socket of [client, server]) socket.on('error', () => {});
    client.on('close', () => {
      clearInterval(timer);
      server.destroy();
    });
  });
}

async function session(port, options) {
  const play = `${process.execPath} ${MAIN} play ${mapFile('sc1/Inferno')} --tick-rate max --trials 1000 ${options}`;
  const ssh = spawn('ssh', [
    ...[
      '-tt',
      '-F',
      '/dev/null',
      '-i',
      userKey,
      '-p',
      port,
      ...settings('StrictHostKeyChecking=no', 'UserKnownHostsFile=/dev/null'),
      LOOPBACK,
    ],
    `stty cols 200 rows 50; echo $$ > ${pidFile}; LANG=C.UTF-8 TERM=xterm-256color exec ${play}`,
  ]);
  ssh.stdin.on('error', () => {});
  const terminal = emulator(200, 50, (reply) => ssh.stdin.write(reply));
  ssh.stdout.on('data', (bytes) => terminal.write(bytes));
  await until(() => terminal.row(0).includes('max'));
  await sleep(3000);
  return { ssh, terminal };
}

printMachine();
const slow = throttle(32_000);
const ports = { unthrottled: sshdPort, '32 KB/s': await listening(slow) };
const table = [];
for (const [link, port] of Object.entries(ports)) {
  for (const options of ['', '--whole-map', '--algo LSS -k inf']) {
    const { ssh, terminal } = await session(port, options);
    const pauses = [];
    for (let i = 0; i < 4; i++) {
      ssh.stdin.write(' ');
      pauses.push(await until(() => terminal.row(0).includes('paused')));
      ssh.stdin.write(' ');
      await sleep(1500);
    }
    ssh.stdin.write('q');
    const quit = await until(() => terminal.buffer.active.type === 'normal');
    await until(() => ssh.exitCode !== null);
    table.push({
      link,
      options,
      'slowest pause, ms': Math.max(...pauses),
      'quit, ms': quit,
      stray: terminal.text().trim(),
    });
  }
}
console.table(table);

const { ssh } = await session(ports['32 KB/s'], '');
const pid = Number(readFileSync(pidFile, 'utf8'));
ssh.kill('SIGKILL');
const isGone = () => !existsSync(`/proc/${pid}`) || /\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
console.log(`after a dropped connection the process ended in ${await until(isGone)} ms`);
process.exit();

// 100 viewers, viewers who misbehave, and 500 connects and drops, all on loopback. Linux only.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import ssh2 from 'ssh2';
import { mapFile } from './maps.mjs';
import { emulator, MAIN, megabytesOf, printMachine, scratchFolder, sleep, until } from './support.mjs';

const hostKey = join(scratchFolder(), 'key');

async function serve(...args) {
  const server = spawn(
    process.execPath,
    [MAIN, 'serve', '--port', '0', '--host-key', hostKey, '--tick-rate', '10', ...args],
    { stdio: ['ignore', 'pipe', 'ignore'] },
  );
  process.on('exit', () => server.kill());
  const [banner] = await once(server.stdout, 'data');
  return Object.assign(server, { port: Number(/-p (\d+)/.exec(banner)[1]) });
}

async function watch({ port }, username) {
  const client = new ssh2.Client();
  await once(client.connect({ host: '127.0.0.1', port, username }), 'ready');
  client.on('error', () => {}).setNoDelay(true);
  const channel = await new Promise((resolve) =>
    client.shell({ term: 'xterm-256color', cols: 80, rows: 24 }, (_, opened) => resolve(opened)),
  );
  const terminal = emulator(80, 24, (reply) => channel.writable && channel.write(reply));
  const viewer = { client, channel, frames: 0, move: () => Number(/move (\d+)/.exec(terminal.row(22))?.[1]) };
  channel.on('data', (bytes) => {
    viewer.frames++;
    terminal.write(bytes);
  });
  await until(() => viewer.frames > 1);
  return viewer;
}

/** The moves and frames a second of the slowest viewer, over ten seconds from a restart. */
async function paceOf(viewers) {
  for (const { channel } of viewers) channel.write('r');
  await sleep(2000);
  const before = viewers.map((viewer) => [viewer.move(), viewer.frames]);
  await sleep(10_000);
  const slowest = (of) => Math.min(...viewers.map(of)) / 10;
  return `${slowest((viewer, i) => viewer.move() - before[i][0])} moves/s and ${slowest((viewer, i) => viewer.frames - before[i][1])} frames/s`;
}

const inBatches = async (count, make) => {
  const made = [];
  while (made.length < count) made.push(...(await Promise.all(Array.from({ length: 10 }, make))));
  return made;
};

printMachine();
const server = await serve('fig12');
const crowd = await inBatches(100, () => watch(server, 'guest'));
console.log(`100 viewers: the slowest gets ${await paceOf(crowd)}; ${megabytesOf(server.pid, 'VmHWM')} MB at the peak`);
for (const { client } of crowd) client.destroy();

const sizes = [];
for (let round = 0; round < 5; round++) {
  await inBatches(100, async () => (await watch(server, 'guest')).client.destroy());
  await sleep(1000);
  sizes.push(megabytesOf(server.pid, 'VmRSS'));
}
console.log(`after each 100 connects and drops: ${sizes.join(', ')} MB`);

const busy = await serve(mapFile('dao/ost100d'), '--trials', '1000');
const [stalled, greedy, flooding] = await Promise.all([0, 1, 2].map(() => watch(busy, 'guest')));
stalled.channel.write('+'.repeat(12));
stalled.channel.pause();
greedy.channel.write(`AAA${'k'.repeat(10)}${'+'.repeat(12)}mooo`);
const flood = setInterval(() => flooding.channel.write('aAaAaAaA'), 20);
console.log(
  `beside viewers who stall, run k=inf at max on ost100d, and flood keys: ${await paceOf([await watch(busy, 'fig12')])}`,
);
clearInterval(flood);
process.exit();

// A room that walks, on loopback: the time from a key to the move on the walker's own screen. Needs Linux and tmux.
// Arguments: the number of people, the level, and the size of their terminals.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import ssh2 from 'ssh2';
import { emulator, MAIN, megabytesOf, printMachine, quantile, scratchFolder, sleep, until } from './support.mjs';

const [people = '200', level = 'jar', size = '80x24'] = process.argv.slice(2);
const [cols, rows] = size.split('x').map(Number);
const [MOVES_A_SECOND, SECONDS] = [5, 20];
/** Round and round a square beside the start, so that every key is a move and nobody arrives. */
const KEYS = 'hhkklljj';
const PROBE = '\x1b[5n';

const folder = scratchFolder();
const tmux = (...args) =>
  execFileSync('tmux', ['-u', '-S', join(folder, 'socket'), '-f', '/dev/null', ...args], { encoding: 'utf8' });
const projector = () => tmux('capture-pane', '-p');
const files = ['--host-key', join(folder, 'key'), '--out', join(folder, 'room.csv')];
const serve = [process.execPath, MAIN, 'serve', level, '--walk', '--port', '0', ...files];
tmux('new', '-d', '-x', '160', '-y', '48', 'env', 'LANG=C.UTF-8', ...serve);
process.prependListener('exit', () => tmux('kill-server'));
const pid = tmux('display', '-p', '#{pane_pid}').trim();
await until(() => projector().includes('Host key'));
await until(() => projector().includes('start'));
// The screen has the command in large type, and the lines behind it have it as text.
const port = Number(/-p (\d+)/.exec(tmux('capture-pane', '-p', '-a'))[1]);

/** Only a few have an emulator, or this process would be the slower. The others answer as a terminal does. */
async function enter(isWatched) {
  const client = new ssh2.Client();
  await once(client.connect({ host: '127.0.0.1', port, username: 'guest' }), 'ready');
  client.on('error', () => {}).setNoDelay(true);
  const channel = await new Promise((resolve) =>
    client.shell({ term: 'xterm-256color', cols, rows }, (_, opened) => resolve(opened)),
  );
  const terminal = isWatched && emulator(cols, rows, () => {});
  const person = { channel, terminal, pressed: [], delays: [], moves: 0, frames: 0 };
  channel.on('data', (bytes) => {
    const now = performance.now();
    person.frames++;
    // Nothing but their own moves redraws a walker's screen, so the next frame is the answer.
    for (const at of person.pressed.splice(0)) person.delays.push(now - at);
    for (let at = bytes.indexOf(PROBE); at >= 0; at = bytes.indexOf(PROBE, at + 1)) channel.write('\x1b[0n');
    if (terminal) terminal.write(bytes);
  });
  await until(() => person.frames > 1);
  return person;
}

const cpuSeconds = () => {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(' ');
  return (Number(fields[13]) + Number(fields[14])) / 100;
};

async function measure(name, room) {
  for (const person of room) person.delays = [];
  const allFrames = () => room.reduce((sum, { frames }) => sum + frames, 0);
  const [began, cpu, frames] = [performance.now(), cpuSeconds(), allFrames()];
  await Promise.all(
    room.map(async (person, place) => {
      for (let i = 0; i < SECONDS * MOVES_A_SECOND; i++) {
        await sleep(began + ((i + place / room.length) * 1000) / MOVES_A_SECOND - performance.now());
        person.pressed.push(performance.now());
        person.channel.write(KEYS[person.moves++ % KEYS.length]);
      }
    }),
  );
  const share = (cpuSeconds() - cpu) / ((performance.now() - began) / 1000);
  const perFrame = ((1000 * (cpuSeconds() - cpu)) / (allFrames() - frames)).toFixed(2);
  await until(() => room.every(({ pressed }) => pressed.length === 0));
  const delays = room.flatMap((person) => person.delays);
  const [median, late] = [0.5, 0.95].map((at) => quantile(delays, at).toFixed(1));
  console.log(`${name}: ${delays.length} keys, median ${median} ms, 95th percentile ${late} ms`);
  console.log(
    `  ${Math.round(100 * share)}% of a core, ${perFrame} ms of it a frame, ${megabytesOf(pid, 'VmHWM')} MB at the peak, load ${loadavg()[0].toFixed(1)}`,
  );
}

printMachine();
const room = [];
while (room.length < Number(people)) {
  const batch = Math.min(10, Number(people) - room.length);
  room.push(...(await Promise.all(Array.from({ length: batch }, (_, i) => enter(room.length + i === 0)))));
}
tmux('send-keys', 'Enter');
await until(() => room[0].terminal.text().includes('Find G'));
await sleep(1000);
await measure(`${people} people on ${level} at ${size}`, room);

const [holder, flooder] = await Promise.all([enter(false), enter(false)]);
let held = 0;
const pests = [
  setInterval(() => holder.channel.write(KEYS[held++ % KEYS.length]), 1000 / 60),
  setInterval(() => flooder.channel.write('hlHLo'.repeat(200)), 20),
];
await measure('beside one who holds keys down, and one who sends 50 KB/s', room);
for (const timer of pests) clearInterval(timer);

// Everyone is still walking, so ending the round takes two presses.
tmux('send-keys', 'Enter');
await sleep(500);
const before = room.map(({ frames }) => frames);
tmux('send-keys', 'Enter');
const shown = await until(() => room.every(({ frames }, i) => frames > before[i]));
console.log(`the result reaches everyone in ${shown} ms; ${megabytesOf(pid, 'VmHWM')} MB at the peak`);
const counted = readFileSync(join(folder, 'room.csv'), 'utf8').split(`,unfinished,${room[0].moves},`).length - 1;
if (counted < room.length) throw new Error(`only ${counted} of ${people} have all their moves in the file`);
process.exit();

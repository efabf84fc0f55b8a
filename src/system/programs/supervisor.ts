// The process that stands between rtsim and one agent program. rtsim waits for the program synchronously, so it cannot
// also run timers, drain error output or handle signals. This process does those things, and ends the program even if
// rtsim is killed. Messages do not pass through it: the program inherits the two sockets that lead to rtsim.
import { spawn } from 'node:child_process';
import { closeSync, createWriteStream, write, writeSync } from 'node:fs';
import { type ExitReport, INPUT_FD, OUTPUT_FD, TICK_BYTE, TICK_MS } from './supervisor-channels.js';

/** How long a program has to exit by itself once rtsim has finished with it. */
const GRACE_MS = 250;
const MAX_ERROR_OUTPUT_LENGTH = 4000;

const [errorOutputMode, command, ...args] = process.argv.slice(2);
let errorOutput = '';
let hasReported = false;
let isReleased = false;

// The program leads its own process group, so that the processes that it starts can be ended with it.
const program = spawn(command, args, { stdio: [INPUT_FD, OUTPUT_FD, 'pipe'], detached: true });
closeSync(INPUT_FD);
program.stderr?.setEncoding('utf8').on('data', (text: string) => {
  errorOutput = (errorOutput + text).slice(-MAX_ERROR_OUTPUT_LENGTH);
});
const errorCopy = errorOutputMode === 'show' ? createWriteStream('', { fd: 2, autoClose: false }) : undefined;
if (errorCopy) program.stderr?.pipe(errorCopy.on('error', () => program.stderr?.resume()));

program.on('error', (error: NodeJS.ErrnoException) => report({ startError: error.code ?? error.message }));
program.on('exit', (status, signal) => {
  killProgram();
  // "close" follows when all error output has been read, unless a process that left the group still holds the pipe.
  program.on('close', () => (errorCopy ? errorCopy.end(() => report({ status, signal })) : report({ status, signal })));
  setTimeout(() => report({ status, signal }), GRACE_MS);
});

// rtsim writes to standard input to ask for the program to be ended. The input closes when rtsim has gone.
process.stdin.on('data', () => setTimeout(killProgram, GRACE_MS));
process.stdin.on('error', release).on('end', release);
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, release);
tick();

/** Wakes rtsim from its read. While rtsim is not reading, the socket fills up, and this stops until it reads again. */
function tick(): void {
  write(OUTPUT_FD, Uint8Array.of(TICK_BYTE), () => setTimeout(tick, TICK_MS));
}

function killProgram(): void {
  try {
    if (program.pid !== undefined && !hasReported) process.kill(-program.pid, 'SIGKILL');
  } catch {
    // Every process in the group has ended already.
  }
}

function report(ending: Omit<ExitReport, 'errorOutput'>): void {
  if (hasReported) return;
  hasReported = true;
  try {
    writeSync(1, `${JSON.stringify({ ...ending, errorOutput } satisfies ExitReport)}\n`);
  } catch {
    // rtsim has gone.
  }
  if (isReleased) exit();
}

function release(): void {
  isReleased = true;
  if (hasReported) exit();
  setTimeout(killProgram, GRACE_MS);
}

/** `process.exit` would wait for a write that is blocked. */
function exit(): void {
  process.kill(process.pid, 'SIGKILL');
}

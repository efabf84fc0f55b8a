import { openSync } from 'node:fs';
import { ReadStream } from 'node:tty';
import { isLiveTerminal } from '../files/live-terminal.js';
import { exitStatusFor } from '../files/signals.js';
import { InputError } from '../formats/input-error.js';
import type { Size } from '../view/frame.js';
import { type Look, themeOf } from './capabilities.js';
import type { ScreenMaker } from './screen.js';
import { type Link, Session } from './session.js';

const FATAL_SIGNALS = ['SIGTERM', 'SIGHUP', 'SIGINT', 'SIGQUIT'] as const;
/** Time for a stop signal to arrive. Where no shell controls the job it is ignored, and the screen just returns. */
const STOP_MS = 100;

/** The keyboard of the terminal on standard output. `otherwise` says what to do where there is none. */
export function openKeyboard(otherwise: string): ReadStream {
  const refusal = new InputError(`this needs a terminal. ${otherwise}`);
  if (!isLiveTerminal(process.stdout)) throw refusal;
  if (process.stdin.isTTY) return process.stdin;
  try {
    // Standard input may be the level.
    return new ReadStream(openSync(process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty', 'r+'));
  } catch {
    throw refusal;
  }
}

function terminalSize(): Size {
  return { width: process.stdout.columns || 80, height: process.stdout.rows || 24 };
}

/** Shows a screen on this process's terminal until it is quit, and restores the terminal however that happens. */
export async function showLocally(keyboard: ReadStream, first: ScreenMaker, look: Look): Promise<void> {
  const { stdout } = process;
  const suspend = async (): Promise<void> => {
    await session.hide();
    keyboard.setRawMode(false);
    process.off('SIGTSTP', suspend);
    // The whole group must stop, or `npm start` would keep the shell waiting.
    process.kill(0, 'SIGTSTP');
    setTimeout(() => {
      process.on('SIGTSTP', suspend);
      keyboard.setRawMode(true);
      // The size may have changed while the shell had the terminal.
      process.kill(process.pid, 'SIGWINCH');
      session.show();
    }, STOP_MS);
  };
  const link: Link = {
    write: (text) => stdout.write(text),
    stalled: () => stdout.writableLength > 0,
    drawingShare: 0.5,
    suspend: process.platform === 'win32' ? undefined : suspend,
  };
  const session = new Session(link, terminalSize(), themeOf(process.env, look), first);

  const endBy = (signal: (typeof FATAL_SIGNALS)[number]) => (): void => {
    process.exitCode ??= exitStatusFor(signal);
    if (signal === 'SIGHUP') session.abandon();
    else session.stop();
  };
  const listeners: [NodeJS.EventEmitter, string, (value: never) => void][] = [
    [keyboard, 'data', (bytes: Buffer) => session.receive(bytes)],
    [keyboard, 'end', endBy('SIGHUP')],
    [stdout, 'resize', () => session.resize(terminalSize())],
    [process, 'uncaughtException', (error: unknown) => session.fail(error)],
    [process, 'exit', () => session.stop()],
    [process, 'SIGTSTP', suspend],
    ...FATAL_SIGNALS.map((signal): [NodeJS.EventEmitter, string, () => void] => [process, signal, endBy(signal)]),
  ];
  for (const [emitter, event, listener] of listeners) emitter.on(event, listener as () => void);
  // A terminal that has gone makes reads and writes fail, even those that would restore it.
  for (const stream of [keyboard, stdout]) stream.on('error', endBy('SIGHUP'));
  keyboard.setRawMode(true);
  try {
    await session.ended;
  } finally {
    for (const [emitter, event, listener] of listeners) emitter.off(event, listener as () => void);
    if (!keyboard.destroyed) keyboard.setRawMode(false);
    keyboard.destroy();
  }
}

import { openSync } from 'node:fs';
import { ReadStream } from 'node:tty';
import { InputError } from '../../formats/input-error.js';
import type { Size } from '../../render/text/frame.js';
import { isInteractiveTerminal } from '../../system/interactive-terminal.js';
import { signalExitStatus } from '../../system/signals.js';
import { type AppearanceOptions, detectTheme } from './capabilities.js';
import type { ScreenFactory } from './screen.js';
import { type TerminalConnection, TerminalSession } from './terminal-session.js';

const FATAL_SIGNALS = ['SIGTERM', 'SIGHUP', 'SIGINT', 'SIGQUIT'] as const;
/**
 * How long to wait for the stop signal to take effect. Without a shell's job control the signal is ignored, and the
 * screen simply comes back.
 */
const SUSPEND_DELAY_MS = 100;

/**
 * Opens keyboard input for the terminal on standard output. If there is no terminal, it throws an error that ends with
 * `advice`.
 */
export function openKeyboard(advice: string): ReadStream {
  const noTerminalError = new InputError(`this needs a terminal. ${advice}`);
  if (!isInteractiveTerminal(process.stdout)) throw noTerminalError;
  if (process.stdin.isTTY) return process.stdin;
  try {
    // Standard input may be a pipe that holds the level, so open the terminal directly.
    return new ReadStream(openSync(process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty', 'r+'));
  } catch {
    throw noTerminalError;
  }
}

function terminalSize(): Size {
  return { width: process.stdout.columns || 80, height: process.stdout.rows || 24 };
}

/**
 * Shows a screen on this process's terminal until the user quits. The terminal is restored however the session ends.
 */
export async function runLocalSession(
  keyboard: ReadStream,
  firstScreen: ScreenFactory,
  appearance: AppearanceOptions,
): Promise<void> {
  const { stdout } = process;
  const suspend = async (): Promise<void> => {
    await session.hide();
    keyboard.setRawMode(false);
    process.off('SIGTSTP', suspend);
    // Stop the whole process group, or a parent such as `npm start` would keep the shell waiting.
    process.kill(0, 'SIGTSTP');
    setTimeout(() => {
      process.on('SIGTSTP', suspend);
      keyboard.setRawMode(true);
      // The terminal may have been resized while the process was suspended.
      process.kill(process.pid, 'SIGWINCH');
      session.show();
    }, SUSPEND_DELAY_MS);
  };
  const connection: TerminalConnection = {
    write: (text) => stdout.write(text),
    isStalled: () => stdout.writableLength > 0,
    drawingShare: 0.5,
    suspend: process.platform === 'win32' ? undefined : suspend,
  };
  const session = new TerminalSession(connection, terminalSize(), detectTheme(process.env, appearance), firstScreen);

  const createSignalHandler = (signal: (typeof FATAL_SIGNALS)[number]) => (): void => {
    process.exitCode ??= signalExitStatus(signal);
    if (signal === 'SIGHUP') session.abandon();
    else session.stop();
  };
  const listeners: [NodeJS.EventEmitter, string, (value: never) => void][] = [
    [keyboard, 'data', (bytes: Buffer) => session.receive(bytes)],
    [keyboard, 'end', createSignalHandler('SIGHUP')],
    [stdout, 'resize', () => session.resize(terminalSize())],
    [process, 'uncaughtException', (error: unknown) => session.fail(error)],
    [process, 'exit', () => session.stop()],
    [process, 'SIGTSTP', suspend],
    ...FATAL_SIGNALS.map((signal): [NodeJS.EventEmitter, string, () => void] => [
      process,
      signal,
      createSignalHandler(signal),
    ]),
  ];
  for (const [emitter, event, listener] of listeners) emitter.on(event, listener as () => void);
  // Once the terminal has closed, reads and writes fail, including the writes that would restore it.
  for (const stream of [keyboard, stdout]) stream.on('error', createSignalHandler('SIGHUP'));
  keyboard.setRawMode(true);
  try {
    await session.ended;
  } finally {
    for (const [emitter, event, listener] of listeners) emitter.off(event, listener as () => void);
    if (!keyboard.destroyed) keyboard.setRawMode(false);
    keyboard.destroy();
  }
}

import { spawn } from 'node:child_process';
import { readSync, writeSync } from 'node:fs';
import type { Socket } from 'node:net';
import { fileURLToPath } from 'node:url';
import { errorCode } from '../files/file-error.js';
import { type ExitReport, INPUT_FD, OUTPUT_FD, TICK_BYTE } from './supervisor-channels.js';

const NEWLINE = 10;
const READ_BYTES = 65_536;
const MAX_STOP_MS = 2000;

/** Node's private object behind a socket. It is the only way to use a child's pipes synchronously. */
interface SocketHandle {
  readonly fd: number;
  readStop(): void;
  setBlocking(blocking: boolean): void;
}

const running = new Set<ProgramProcess>();
let showsErrorOutput = false;

process.on('exit', () => {
  for (const program of running) program.stop();
});

/** Makes the programs that this thread starts from now on copy their error output to rtsim's. */
export function showProgramErrorOutput(): void {
  showsErrorOutput = true;
}

/** A running program, with which lines of text are exchanged synchronously. `supervisor.ts` starts and ends it. */
export class ProgramProcess {
  /** How the program ended, once that is known. */
  exitReport: ExitReport | undefined;
  private readonly sockets: Record<'control' | 'report' | 'input' | 'output', Socket>;
  private readonly inputFd: number;
  private readonly outputFd: number;
  private unsent: Buffer | undefined;
  private received = Buffer.allocUnsafe(2 * READ_BYTES);
  private receivedLength = 0;
  /** The index in `received` of the first newline, or -1. */
  private lineEnd = -1;
  private reportText = '';

  /** `command` is an executable and its arguments. No shell is involved. */
  constructor(command: readonly string[]) {
    const script = fileURLToPath(new URL('./supervisor.js', import.meta.url));
    // It is detached so that Ctrl-C reaches only rtsim, which would otherwise report that the program had crashed.
    const supervisor = spawn(process.execPath, [script, showsErrorOutput ? 'show' : 'hide', ...command], {
      stdio: ['pipe', 'pipe', showsErrorOutput ? 'inherit' : 'ignore', 'pipe', 'pipe'],
      detached: true,
    });
    supervisor.on('error', () => {}).unref();
    if (supervisor.pid === undefined) throw new Error('the system cannot start another process');
    const [control, report, input, output] = [0, 1, INPUT_FD, OUTPUT_FD].map((fd) => supervisor.stdio[fd] as Socket);
    this.sockets = { control, report, input, output };
    for (const socket of Object.values(this.sockets)) {
      socket.on('error', () => {}).unref();
      handleOf(socket).readStop();
    }
    handleOf(output).setBlocking(true);
    this.inputFd = handleOf(input).fd;
    this.outputFd = handleOf(output).fd;
    running.add(this);
  }

  /** The number of bytes that the program has written, and that `takeLine` has not yet returned. */
  get unreadBytes(): number {
    return this.receivedLength;
  }

  /** The beginning of the unread output, for error messages. */
  get unreadText(): string {
    return this.received.toString('utf8', 0, Math.min(this.receivedLength, 400));
  }

  /** Writes to the program's input. Whatever does not fit yet is written by later calls to `wait`. */
  send(text: string): void {
    const written = this.write(text);
    if (written < Buffer.byteLength(text)) this.unsent = Buffer.from(text).subarray(written);
  }

  /** Waits until the program writes something, or for one tick of the supervisor. */
  wait(): void {
    if (this.unsent) {
      const written = this.write(this.unsent);
      this.unsent = written < this.unsent.length ? this.unsent.subarray(written) : undefined;
    }
    if (this.read()) return;
    this.readExitReport();
    // The program may have written its last output just before it ended.
    if (this.exitReport) this.read();
  }

  /** Removes and returns the next complete line of output, if there is one. */
  takeLine(): string | undefined {
    const { received, lineEnd } = this;
    if (lineEnd < 0) return undefined;
    const line = received.toString('utf8', 0, lineEnd);
    this.receivedLength -= lineEnd + 1;
    this.lineEnd = -1;
    if (this.receivedLength > 0) {
      received.copyWithin(0, lineEnd + 1, lineEnd + 1 + this.receivedLength);
      this.lineEnd = received.subarray(0, this.receivedLength).indexOf(NEWLINE);
    }
    return line;
  }

  /**
   * Closes the program's input, and kills the program if it does not exit promptly. Output that it writes while exiting
   * can still be taken afterwards.
   */
  stop(): ExitReport {
    const { control, input } = this.sockets;
    if (running.delete(this)) {
      this.unsent = undefined;
      input.destroy();
      if (!control.destroyed) control.write('stop');
      const deadline = performance.now() + MAX_STOP_MS;
      while (!this.exitReport && performance.now() < deadline) {
        // Keep only the beginning of endless output.
        this.receivedLength = Math.min(this.receivedLength, Math.max(READ_BYTES, this.lineEnd + 1));
        this.wait();
        this.readExitReport();
      }
      for (const socket of Object.values(this.sockets)) socket.destroy();
    }
    return this.exitReport ?? { errorOutput: '' };
  }

  /** Returns the number of bytes that were written, or that no longer need to be. */
  private write(data: string | Buffer): number {
    try {
      return typeof data === 'string' ? writeSync(this.inputFd, data) : writeSync(this.inputFd, data);
    } catch (error) {
      // Any other error means that the program has closed its input. Its exit or its silence is reported instead.
      return errorCode(error) === 'EAGAIN' ? 0 : Infinity;
    }
  }

  /** Does one blocking read, and returns whether it brought anything but ticks. */
  private read(): boolean {
    const before = this.receivedLength;
    if (this.received.length - before < READ_BYTES)
      this.received = Buffer.concat([this.received], 2 * this.received.length);
    const { received } = this;
    const end = before + readAvailable(this.outputFd, received, before);
    let length = before;
    for (let i = before; i < end; i++) {
      const byte = received[i];
      if (byte === NEWLINE && this.lineEnd < 0) this.lineEnd = length;
      if (byte !== TICK_BYTE) received[length++] = byte;
    }
    this.receivedLength = length;
    return length > before;
  }

  private readExitReport(): void {
    if (this.exitReport) return;
    const buffer = Buffer.allocUnsafe(READ_BYTES);
    try {
      const length = readSync(handleOf(this.sockets.report).fd, buffer);
      this.reportText += buffer.toString('utf8', 0, length);
      if (this.reportText.endsWith('\n')) this.exitReport = JSON.parse(this.reportText);
      // The socket ends without a report only if the supervisor itself was killed.
      else if (length === 0) this.exitReport = { errorOutput: '' };
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') this.exitReport = { errorOutput: '' };
    }
  }
}

function handleOf(socket: Socket): SocketHandle {
  return Reflect.get(socket, '_handle');
}

/** Reads into `buffer` at `offset`. A read that fails, as when a signal interrupts it, counts as empty. */
function readAvailable(fd: number, buffer: Buffer, offset: number): number {
  try {
    return readSync(fd, buffer, offset, READ_BYTES, null);
  } catch {
    return 0;
  }
}

import { createHash } from 'node:crypto';
import { lstatSync, mkdirSync, realpathSync, rmSync } from 'node:fs';
import { connect, createServer, type Server, type Socket } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { InputError } from '../../formats/input-error.js';
import { SPEAKER_COMMANDS, type SpeakerCommand, type SpeakerStatus } from '../../playback/talk/speaker-status.js';
import { errorCode, withFileErrors } from '../../system/files/file-error.js';
import { STANDARD_INPUT } from '../../system/files/read-text-file.js';

// Connects a running talk to the speaker's second terminal. They meet at a socket that is named after the talk's file,
// in a folder that only its owner can enter. The talk sends lines of JSON, and the speaker's terminal sends commands.

const RETRY_MS = 400;
/** The system truncates a longer socket path, which could put the socket outside its folder. */
const MAX_SOCKET_PATH_BYTES = 100;

export interface SpeakerMessage extends SpeakerStatus {
  /** When the talk started, in `Date.now()` time. It is undefined until the talk moves on from its opening. */
  readonly startedAt?: number;
}

/**
 * Returns the socket path for a talk's file. It creates the socket's folder, and throws if other users have access to
 * that.
 */
export function getSpeakerSocketPath(talk: string): string {
  const file = talk === STANDARD_INPUT ? talk : withFileErrors('read', talk, () => realpathSync(talk));
  const name = createHash('sha256').update(file).digest('hex').slice(0, 16);
  const uid = process.getuid?.();
  // Windows uses a named pipe. Other users can open it only for reading, and nothing is sent to a client that has not
  // written first.
  if (uid === undefined) return `\\\\.\\pipe\\rtsim-${userInfo().username}-${name}`;
  const folder = join(process.env.XDG_RUNTIME_DIR || tmpdir(), `rtsim-${uid}`);
  const found = withFileErrors('make the folder', folder, () => {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return lstatSync(folder);
  });
  if (!found.isDirectory() || found.uid !== uid || (found.mode & 0o077) !== 0) {
    throw new InputError(`${folder} is not private to you, so it cannot hold the socket for --speaker. Remove it.`);
  }
  const path = join(folder, name);
  if (Buffer.byteLength(path) <= MAX_SOCKET_PATH_BYTES) return path;
  throw new InputError(`${folder} is too long a path for a socket. Set XDG_RUNTIME_DIR to a shorter one.`);
}

function onLines(socket: Socket, onLine: (line: string) => void): void {
  // The other end may disconnect at any time. Errors can be ignored, because `close` follows each one.
  socket.on('error', () => {});
  createInterface({ input: socket })
    .on('line', onLine)
    .on('error', () => {});
}

/** The talk's end of the connection. It sends the talk's status to speakers' terminals, and receives their commands. */
export class SpeakerServer {
  private readonly server: Server;
  private readonly sockets = new Set<Socket>();
  /** The last message sent to each client. A client is added once it has sent its first line. */
  private readonly lastSent = new Map<Socket, string>();

  constructor(
    private readonly getMessage: () => SpeakerMessage,
    onCommand: (command: SpeakerCommand) => void,
  ) {
    this.server = createServer((socket) => {
      this.sockets.add(socket);
      socket.on('close', () => this.sockets.delete(socket) && this.lastSent.delete(socket));
      socket.on('drain', () => this.update());
      onLines(socket, (line) => {
        if (!this.lastSent.has(socket)) this.lastSent.set(socket, '');
        if (Object.hasOwn(SPEAKER_COMMANDS, line)) onCommand(line as SpeakerCommand);
        this.update();
      });
    });
  }

  /** Starts listening. It replaces a stale socket left by a killed process, but throws if the socket is in use. */
  async listen(path: string): Promise<void> {
    const attempt = (): Promise<unknown> =>
      new Promise((resolve) => this.server.on('error', resolve).listen(path, () => resolve(undefined)));
    let error = await attempt();
    if (errorCode(error) === 'EADDRINUSE') {
      if (await isListening(path))
        throw new InputError('this talk is already being shown, and --speaker follows that one.');
      withFileErrors('remove', path, () => rmSync(path, { force: true }));
      error = await attempt();
    }
    if (error) throw new InputError(`cannot listen on ${path} (${errorCode(error)}).`);
  }

  /**
   * Sends the current status to each client that does not have it. A stalled client is skipped, and gets only the
   * newest status when it recovers.
   */
  update(): void {
    if (this.lastSent.size === 0) return;
    const line = `${JSON.stringify(this.getMessage())}\n`;
    for (const [socket, last] of this.lastSent) {
      if (line === last || socket.writableNeedDrain) continue;
      this.lastSent.set(socket, line);
      socket.write(line);
    }
  }

  close(): void {
    this.server.close();
    for (const socket of this.sockets) socket.destroy();
  }
}

function isListening(path: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(path, () => {
      socket.destroy();
      resolve(true);
    }).on('error', () => resolve(false));
  });
}

/** The speaker's end of the connection. It keeps reconnecting, so the talk can be started later or restarted. */
export class SpeakerClient {
  private socket: Socket | undefined;
  private timer: NodeJS.Timeout | undefined;

  /** `onMessage` is called with undefined when the talk is not running. */
  constructor(
    private readonly path: string,
    private readonly onMessage: (message: SpeakerMessage | undefined) => void,
  ) {
    this.connect();
  }

  send(command: SpeakerCommand): void {
    if (this.socket?.readyState === 'open') this.socket.write(`${command}\n`);
  }

  close(): void {
    clearTimeout(this.timer);
    this.socket?.removeAllListeners('close').destroy();
  }

  private connect(): void {
    const socket = connect(this.path, () => socket.write('hello\n'));
    this.socket = socket;
    onLines(socket, (line) => {
      try {
        this.onMessage(JSON.parse(line));
      } catch {
        // The talk exited partway through a line, so the JSON is incomplete.
      }
    });
    socket.on('close', () => {
      this.onMessage(undefined);
      this.timer = setTimeout(() => this.connect(), RETRY_MS);
    });
  }
}

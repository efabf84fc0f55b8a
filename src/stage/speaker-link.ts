import { createHash } from 'node:crypto';
import { lstatSync, mkdirSync, realpathSync, rmSync } from 'node:fs';
import { connect, createServer, type Server, type Socket } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { errorCode, tryTo } from '../files/file-error.js';
import { STANDARD_INPUT } from '../files/read-text.js';
import { InputError } from '../formats/input-error.js';
import { ORDERS, type Order, type Prompt } from '../talk/prompt.js';

// How a talk and the speaker's second terminal find each other: a socket that is named after the talk's file, in a
// folder that only its user can enter. Lines of JSON go one way, and orders the other.

const RETRY_MS = 400;
/** Systems cut a longer name short, which could put the socket outside its folder. */
const LONGEST_NAME = 100;

export interface Message extends Prompt {
  /** When the talk was begun, by `Date.now`; undefined until it leaves its first slide. */
  readonly begunAt?: number;
}

export function socketFor(talk: string): string {
  const file = talk === STANDARD_INPUT ? talk : tryTo('read', talk, () => realpathSync(talk));
  const name = createHash('sha256').update(file).digest('hex').slice(0, 16);
  const uid = process.getuid?.();
  // Others may open such a pipe only to read, and nothing is sent to one who has not written.
  if (uid === undefined) return `\\\\.\\pipe\\rtsim-${userInfo().username}-${name}`;
  const folder = join(process.env.XDG_RUNTIME_DIR || tmpdir(), `rtsim-${uid}`);
  const found = tryTo('make the folder', folder, () => {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return lstatSync(folder);
  });
  if (!found.isDirectory() || found.uid !== uid || (found.mode & 0o077) !== 0) {
    throw new InputError(`${folder} is not a folder for you alone, so notes cannot pass through it. Remove it.`);
  }
  const path = join(folder, name);
  if (Buffer.byteLength(path) <= LONGEST_NAME) return path;
  throw new InputError(`${folder} is too long a path for a socket. Set XDG_RUNTIME_DIR to a shorter one.`);
}

function onLines(socket: Socket, hear: (line: string) => void): void {
  // The other end may go at any moment, and `close` follows every error.
  socket.on('error', () => {});
  createInterface({ input: socket })
    .on('line', hear)
    .on('error', () => {});
}

/** The talk's end of the link. */
export class SpeakerServer {
  private readonly server: Server;
  private readonly sockets = new Set<Socket>();
  /** What each speaker who has said hello was last sent. */
  private readonly sent = new Map<Socket, string>();

  constructor(
    private readonly message: () => Message,
    obey: (order: Order) => void,
  ) {
    this.server = createServer((socket) => {
      this.sockets.add(socket);
      socket.on('close', () => this.sockets.delete(socket) && this.sent.delete(socket));
      socket.on('drain', () => this.update());
      onLines(socket, (line) => {
        if (!this.sent.has(socket)) this.sent.set(socket, '');
        if (Object.hasOwn(ORDERS, line)) obey(line as Order);
        this.update();
      });
    });
  }

  /** Takes over a socket that a killed talk has left, but not one in use. */
  async listen(path: string): Promise<void> {
    const attempt = (): Promise<unknown> =>
      new Promise((resolve) => this.server.on('error', resolve).listen(path, () => resolve(undefined)));
    let error = await attempt();
    if (errorCode(error) === 'EADDRINUSE') {
      if (await answers(path))
        throw new InputError('this talk is already being shown, and --speaker follows that one.');
      tryTo('remove', path, () => rmSync(path, { force: true }));
      error = await attempt();
    }
    if (error) throw new InputError(`cannot listen on ${path} (${errorCode(error)}).`);
  }

  /** A speaker's terminal that has stalled gets the newest message when it is ready, and none before. */
  update(): void {
    if (this.sent.size === 0) return;
    const line = `${JSON.stringify(this.message())}\n`;
    for (const [socket, last] of this.sent) {
      if (line === last || socket.writableNeedDrain) continue;
      this.sent.set(socket, line);
      socket.write(line);
    }
  }

  close(): void {
    this.server.close();
    for (const socket of this.sockets) socket.destroy();
  }
}

function answers(path: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(path, () => {
      socket.destroy();
      resolve(true);
    }).on('error', () => resolve(false));
  });
}

/** The speaker's end. It waits for the talk to begin, and to begin again. */
export class SpeakerClient {
  private socket: Socket | undefined;
  private timer: NodeJS.Timeout | undefined;

  /** `hear` gets nothing when the talk has gone. */
  constructor(
    private readonly path: string,
    private readonly hear: (message: Message | undefined) => void,
  ) {
    this.connect();
  }

  send(order: Order): void {
    if (this.socket?.readyState === 'open') this.socket.write(`${order}\n`);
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
        this.hear(JSON.parse(line));
      } catch {
        // The talk ended in the middle of a line.
      }
    });
    socket.on('close', () => {
      this.hear(undefined);
      this.timer = setTimeout(() => this.connect(), RETRY_MS);
    });
  }
}

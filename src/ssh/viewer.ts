import type { Socket } from 'node:net';
import type { ServerChannel } from 'ssh2';
import { InputError, messageOf } from '../formats/input-error.js';
import { plainText } from '../formats/text.js';
import type { ScreenMaker } from '../tui/screen.js';
import { type Link, Session } from '../tui/session.js';
import type { Size } from '../view/frame.js';
import type { Theme } from '../view/theme.js';
import { InputQueue } from './input-queue.js';
import { LARGEST_WINDOW } from './limits.js';

/** Says one line to a client, and ends its channel with an exit status. */
export function dismiss(channel: ServerChannel, line: string, status: number): void {
  if (!channel.writable) return;
  if (line) channel.write(`rtsim: ${plainText(line)}\r\n`);
  channel.exit(status);
  channel.end();
}

export interface ViewerOptions {
  readonly window: Size;
  readonly theme: Theme;
  readonly idleSeconds: number;
  /** `note` gives words for the header, or none. */
  readonly screen: (note: () => string) => ScreenMaker;
  readonly log: (line: string) => void;
  /** Runs `work`, and ends the connection if it throws. */
  readonly contain: (work: () => void) => void;
}

/** One remote terminal, with a session on it. */
export class Viewer {
  /** Settles when the session is over and the channel has been ended. */
  readonly gone: Promise<void>;
  private readonly session: Session;
  private window: Size;
  private farewell = '';
  private onDrop: (() => void) | undefined;

  constructor(channel: ServerChannel, socket: Socket, options: ViewerOptions) {
    const { idleSeconds, contain } = options;
    this.window = options.window;
    let idle: NodeJS.Timeout | undefined;
    const link: Link = {
      write: (text) => {
        idle?.refresh();
        if (channel.writable && socket.writable) contain(() => channel.write(text));
      },
      stalled: () => channel.writableLength > 0 || socket.writableLength > 0,
      drawingShare: 0.2,
    };
    const session = new Session(link, this.size, options.theme, options.screen(this.note));
    const input = new InputQueue((bytes) => contain(() => session.receive(bytes)));
    this.session = session;
    idle = setTimeout(
      () => contain(() => this.dismiss(`nothing has happened for ${idleSeconds} seconds. Connect again to watch.`)),
      idleSeconds * 1000,
    );
    channel.on('data', (bytes: Buffer) => {
      idle?.refresh();
      input.push(bytes);
    });
    channel.on('close', () => contain(() => this.drop()));

    const part = (line: string, status: number): void => {
      if (socket.writable) contain(() => dismiss(channel, line, status));
    };
    const failed = (error: unknown): void => {
      options.log(`a viewer's run failed: ${messageOf(error)}`);
      // The message of a person's own module has a path on this machine in it.
      part(error instanceof InputError ? 'this run cannot go on.' : 'something went wrong.', 1);
    };
    // A session that threw while ending never settles, and must not keep its seat or its timer.
    const dropped = new Promise<void>((resolve) => {
      this.onDrop = resolve;
    });
    this.gone = Promise.race([session.ended.then(() => part(this.farewell, 0), failed), dropped]).finally(() => {
      clearTimeout(idle);
      idle = undefined;
      input.close();
    });
  }

  resize(window: Size): void {
    this.window = window;
    this.session.resize(this.size);
  }

  /** Restores the terminal, and then says why. */
  dismiss(farewell: string): void {
    this.farewell = farewell;
    this.session.stop();
  }

  /** Ends the session of a client that has gone. */
  drop(): void {
    this.onDrop?.();
    this.session.abandon();
  }

  /** `ssh -tt` without a terminal of its own sends 0 × 0. */
  private get size(): Size {
    const { width, height } = this.window;
    return {
      width: Math.min(width || 80, LARGEST_WINDOW.width),
      height: Math.min(height || 24, LARGEST_WINDOW.height),
    };
  }

  private readonly note = (): string => {
    const { width, height } = LARGEST_WINDOW;
    return this.window.width > width || this.window.height > height
      ? `this server draws at most ${width}×${height}`
      : '';
  };
}

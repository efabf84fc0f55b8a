import type { Socket } from 'node:net';
import type { ServerChannel } from 'ssh2';
import { errorMessage, InputError } from '../../formats/input-error.js';
import { sanitizeText } from '../../formats/text.js';
import type { Size } from '../../render/text/frame.js';
import type { Theme } from '../../render/text/theme.js';
import type { ScreenFactory } from '../io/screen.js';
import { type TerminalConnection, TerminalSession } from '../io/terminal-session.js';
import { InputQueue } from './input-queue.js';
import { MAX_WINDOW_SIZE } from './server-limits.js';

/** Writes a last line to a client, unless it is empty, and closes the channel with an exit status. */
export function closeWithMessage(channel: ServerChannel, line: string, status: number): void {
  if (!channel.writable) return;
  if (line) channel.write(`rtsim: ${sanitizeText(line)}\r\n`);
  channel.exit(status);
  channel.end();
}

export interface ViewerOptions {
  readonly window: Size;
  readonly theme: Theme;
  readonly idleSeconds: number;
  /** Returns the viewer's first screen. `getBadge` returns text for the header, or an empty string. */
  readonly screen: (getBadge: () => string) => ScreenFactory;
  readonly log: (line: string) => void;
  /** Runs `work`, and closes the connection if it throws. */
  readonly runGuarded: (work: () => void) => void;
}

/** Runs a terminal session for one remote viewer over an SSH channel, and ends it if it stays idle. */
export class Viewer {
  /** Resolves when the session is over and the channel has been closed. */
  readonly ended: Promise<void>;
  private readonly session: TerminalSession;
  private window: Size;
  private goodbyeMessage = '';
  private onDrop: (() => void) | undefined;

  constructor(channel: ServerChannel, socket: Socket, options: ViewerOptions) {
    const { idleSeconds, runGuarded } = options;
    this.window = options.window;
    let idleTimer: NodeJS.Timeout | undefined;
    const connection: TerminalConnection = {
      write: (text) => {
        idleTimer?.refresh();
        if (channel.writable && socket.writable) runGuarded(() => channel.write(text));
      },
      isStalled: () => channel.writableLength > 0 || socket.writableLength > 0,
      drawingShare: 0.2,
    };
    const session = new TerminalSession(connection, this.size, options.theme, options.screen(this.getBadge));
    const input = new InputQueue((bytes) => runGuarded(() => session.receive(bytes)));
    this.session = session;
    idleTimer = setTimeout(
      () =>
        runGuarded(() =>
          this.closeWithMessage(`nothing has happened for ${idleSeconds} seconds. Connect again to watch.`),
        ),
      idleSeconds * 1000,
    );
    channel.on('data', (bytes: Buffer) => {
      idleTimer?.refresh();
      input.push(bytes);
    });
    channel.on('close', () => runGuarded(() => this.drop()));

    const closeChannel = (line: string, status: number): void => {
      if (socket.writable) runGuarded(() => closeWithMessage(channel, line, status));
    };
    const onSessionError = (error: unknown): void => {
      options.log(`a viewer's run failed: ${errorMessage(error)}`);
      // Send a generic message, because an error from a custom algorithm contains a path on the server.
      closeChannel(error instanceof InputError ? 'this run cannot continue.' : 'something went wrong.', 1);
    };
    // If a session throws while ending, its promise never settles. This one still releases the seat and the timer.
    const dropped = new Promise<void>((resolve) => {
      this.onDrop = resolve;
    });
    this.ended = Promise.race([
      session.ended.then(() => closeChannel(this.goodbyeMessage, 0), onSessionError),
      dropped,
    ]).finally(() => {
      clearTimeout(idleTimer);
      idleTimer = undefined;
      input.close();
    });
  }

  resize(window: Size): void {
    this.window = window;
    this.session.resize(this.size);
  }

  /** Ends the session, restores the terminal, and then shows the message. */
  closeWithMessage(goodbyeMessage: string): void {
    this.goodbyeMessage = goodbyeMessage;
    this.session.stop();
  }

  /** Ends the session of a client that has disconnected. */
  drop(): void {
    this.onDrop?.();
    this.session.abandon();
  }

  /**
   * The size to draw at, up to the server's maximum. It defaults to 80 × 24, because `ssh -tt` without a local terminal
   * sends 0 × 0.
   */
  private get size(): Size {
    const { width, height } = this.window;
    return {
      width: Math.min(width || 80, MAX_WINDOW_SIZE.width),
      height: Math.min(height || 24, MAX_WINDOW_SIZE.height),
    };
  }

  private readonly getBadge = (): string => {
    const { width, height } = MAX_WINDOW_SIZE;
    return this.window.width > width || this.window.height > height
      ? `this server draws at most ${width}×${height}`
      : '';
  };
}

import type { Socket } from 'node:net';
import ssh2, { type Session as SshSession } from 'ssh2';
import { messageOf, quote } from '../formats/input-error.js';
import { capabilitiesOf } from '../tui/capabilities.js';
import type { Size } from '../view/frame.js';
import type { Gate } from './access.js';
import type { ServerOptions } from './server.js';
import { dismiss, Viewer } from './viewer.js';

/** The only variables taken from a client. They choose colours and glyphs, and are never shown. */
const VARIABLES = ['LANG', 'LC_ALL', 'LC_CTYPE', 'COLORTERM', 'NO_COLOR'];
/** How long a client that has been told to go may take to hang up. */
const LINGER_MS = 2000;

/** One TCP connection: a login, then one session with a terminal. ssh2 refuses every request not handled here. */
export class Connection {
  viewer: Viewer | undefined;
  readonly closed: Promise<void>;
  private readonly address: string;
  private client: ssh2.Connection | undefined;
  private user = '';
  private deadline: NodeJS.Timeout;

  constructor(
    private readonly socket: Socket,
    private readonly options: ServerOptions,
    gate: Gate,
    private readonly hasRoom: () => boolean,
  ) {
    const { loginSeconds } = options.limits;
    this.address = socket.remoteAddress ?? 'unknown';
    this.deadline = setTimeout(() => {
      // Before the handshake a client shows whatever line it gets; after it, the banner has stated the limit.
      if (!this.client) socket.write(`rtsim: no login within ${loginSeconds} seconds.\r\n`);
      this.hangUp();
    }, loginSeconds * 1000);
    this.closed = new Promise((resolve) => {
      socket.once('close', () => {
        clearTimeout(this.deadline);
        this.viewer?.drop();
        resolve();
      });
    });
    socket.setNoDelay(true).setKeepAlive(true, 60_000);

    const locked = gate.isLockedOut(this.address) ? ' Too many wrong passwords: please try again in a minute.' : '';
    const banner = gate.needsLogin ? `rtsim: please log in within ${loginSeconds} seconds.${locked}` : undefined;
    const server = new ssh2.Server({ hostKeys: [options.hostKey.secret], ident: 'rtsim', banner }, (client) => {
      const check = gate.handlerFor(this.address, () => this.hangUp());
      this.client = client;
      client.on('error', () => socket.destroy());
      client.on('authentication', (context) => {
        this.user = context.username;
        check(context);
      });
      client.once('session', (accept) => this.serve(accept()));
    });
    server.on('error', () => socket.destroy());
    server.injectSocket(socket);
  }

  /** Ends the connection, politely if it has a viewer. */
  stop(farewell: string): void {
    if (this.viewer) this.viewer.dismiss(farewell);
    else this.socket.destroy();
  }

  private serve(session: SshSession | undefined): void {
    if (!session) return;
    const environment: Record<string, string> = {};
    let window: Size | undefined;
    session.on('error', () => this.socket.destroy());
    session.on('env', (accept, reject, { key, val }) => {
      if (VARIABLES.includes(key)) environment[key] = val.slice(0, 64);
      (VARIABLES.includes(key) ? accept : reject)?.();
    });
    session.once('pty', (accept, _reject, info) => {
      window = { width: info.cols, height: info.rows };
      environment.TERM = String((info as { term?: string }).term ?? '').slice(0, 64);
      accept?.();
    });
    session.on('window-change', (accept, _reject, { cols, rows }) => {
      this.viewer?.resize({ width: cols, height: rows });
      accept?.();
    });
    session.once('shell', (accept) => {
      const channel = accept();
      channel.on('error', () => this.socket.destroy());
      if (window && this.hasRoom()) this.watch(channel, window, environment);
      else {
        const full = `all ${this.options.limits.viewers} seats are taken. Please try again later.`;
        dismiss(channel, window ? full : 'watching needs a terminal. Please connect with ssh -t.', 1);
        this.closeSoon();
      }
    });
  }

  private watch(channel: ssh2.ServerChannel, window: Size, environment: Record<string, string>): void {
    const { limits, screenFor, ascii, log } = this.options;
    const who = `${quote(this.user)} from ${this.address}`;
    // Many clients send no locale, and nearly all of those have UTF-8.
    const capabilities = capabilitiesOf({ LANG: 'C.UTF-8', ...environment }, ascii);
    clearTimeout(this.deadline);
    try {
      const screen = screenFor(this.user);
      this.viewer = new Viewer(channel, this.socket, {
        window,
        capabilities,
        idleSeconds: limits.idleSeconds,
        screen,
        log,
      });
    } catch (error) {
      log(`${who} could not start: ${messageOf(error)}`);
      dismiss(channel, 'this run cannot start.', 1);
      this.closeSoon();
      return;
    }
    log(`${who} joined.`);
    this.viewer.gone.then(() => {
      this.viewer = undefined;
      log(`${who} left.`);
      this.closeSoon();
    });
  }

  private hangUp(): void {
    if (this.client) this.client.end();
    else this.socket.end();
    this.closeSoon();
  }

  private closeSoon(): void {
    clearTimeout(this.deadline);
    if (!this.socket.destroyed) this.deadline = setTimeout(() => this.socket.destroy(), LINGER_MS);
  }
}

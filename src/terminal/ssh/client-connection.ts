import type { Socket } from 'node:net';
import ssh2, { type ServerConfig, type Session as SshSession } from 'ssh2';
import { errorMessage, quote } from '../../formats/input-error.js';
import type { Size } from '../../render/text/frame.js';
import { detectTheme } from '../io/capabilities.js';
import type { Authenticator } from './auth/authenticator.js';
import { PING_MS, Presence } from './presence.js';
import type { RemoteClient, ServerOptions } from './server-options.js';
import {
  allowRepeatedServiceRequests,
  announceSignatureTypes,
  answerChannelRequests,
  hasUsablePacketSize,
  ping,
  SSH_ALGORITHMS,
} from './ssh2-workarounds.js';
import { closeWithMessage, Viewer } from './viewer.js';

/** The only environment variables accepted from a client. They select colours and glyphs, and are never displayed. */
const ACCEPTED_VARIABLES = ['LANG', 'LC_ALL', 'LC_CTYPE', 'COLORTERM', 'NO_COLOR'];
/** How long a client has to disconnect after being told to, before its socket is destroyed. */
const LINGER_MS = 2000;
/**
 * Frames are subject to flow control, so only a client that keeps sending requests and never reads can build up this
 * much output.
 */
const MAX_UNSENT_BYTES = 2 ** 20;

/**
 * Handles one TCP connection: the login, and then one terminal session. ssh2 refuses every request that is not handled
 * here, and turns an exception in a handler into an `error` event on the client. An error ends only this connection.
 */
export class ClientConnection implements RemoteClient {
  onPresence: RemoteClient['onPresence'];
  viewer: Viewer | undefined;
  /**
   * Whether the viewer's seat has been released, and the socket stays open only so that a suspended client can still
   * read the goodbye message.
   */
  isLingering = false;
  readonly closed: Promise<void>;
  private readonly address: string;
  private client: ssh2.Connection | undefined;
  private channel: ssh2.ServerChannel | undefined;
  /** Set while there is a viewer. */
  private presence: Presence | undefined;
  private user = '';
  private isStopping = false;
  private closeTimer: NodeJS.Timeout;
  /** Fires when the client has sent nothing, not even a reply to a ping, for the idle time. */
  private silenceTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly socket: Socket,
    private readonly options: ServerOptions,
    authenticator: Authenticator,
    private readonly hasFreeSeat: () => boolean,
  ) {
    const { loginSeconds } = options.limits;
    this.address = socket.remoteAddress ?? 'unknown';
    this.closeTimer = setTimeout(() => {
      // Before the handshake, a client displays any line that it receives. After the handshake, the banner has already
      // stated the limit.
      if (!this.client && socket.writable) socket.write(`rtsim: no login within ${loginSeconds} seconds.\r\n`);
      this.hangUp();
    }, loginSeconds * 1000);
    this.closed = new Promise((resolve) => {
      socket.once('close', () => {
        clearTimeout(this.closeTimer);
        clearTimeout(this.silenceTimer);
        this.runGuarded(() => this.viewer?.drop());
        resolve();
      });
    });
    // ssh2 cannot be used once either side has ended the stream, and it would wait for the other side for ever.
    socket.once('end', () => socket.destroy()).once('finish', () => this.closeSoon());
    this.runGuarded(() => this.startHandshake(authenticator));
  }

  /** Whether it has a viewer whose client still answers. */
  get isWatching(): boolean {
    return this.presence?.isPresent ?? false;
  }

  print(line: string): void {
    this.channel?.write(`rtsim: ${line}\r\n`);
  }

  probe(callback: (answers: boolean) => void): void {
    if (this.presence) this.presence.probe(callback);
    else callback(false);
  }

  /** Ends the connection. If it has a viewer, their terminal is restored and shows the message first. */
  stop(goodbyeMessage: string): void {
    this.isStopping = true;
    this.closeWithMessage(goodbyeMessage);
  }

  private closeWithMessage(goodbyeMessage: string): void {
    this.runGuarded(() => (this.viewer ? this.viewer.closeWithMessage(goodbyeMessage) : this.socket.destroy()));
  }

  private startHandshake(authenticator: Authenticator): void {
    const { socket } = this;
    const { hostKey, limits } = this.options;
    const lockoutMessage = authenticator.isLockedOut(this.address)
      ? ' Too many wrong passwords: please try again in a minute.'
      : '';
    const config: ServerConfig = {
      hostKeys: [hostKey.secret],
      ident: 'rtsim',
      banner: authenticator.needsLogin
        ? `rtsim: please log in within ${limits.loginSeconds} seconds.${lockoutMessage}`
        : undefined,
      algorithms: SSH_ALGORITHMS,
      // Use ssh2 only to send pings. By default it would silently drop a suspended viewer after three unanswered ones.
      keepaliveInterval: Math.min(PING_MS, (limits.idleSeconds * 1000) / 10),
      keepaliveCountMax: Number.MAX_SAFE_INTEGER,
    };
    const server = new ssh2.Server(config, (client) => {
      const authenticate = authenticator.createHandler(this.address, () => this.hangUp());
      this.client = client;
      client.on('error', () => socket.destroy());
      announceSignatureTypes(client);
      allowRepeatedServiceRequests(client);
      client.on('authentication', (context) => {
        this.user = context.username;
        authenticate(context);
      });
      client.once('session', (accept) => this.handleSession(client, accept()));
    });
    server.on('error', () => socket.destroy());
    server.injectSocket(socket.setNoDelay(true).setKeepAlive(true, 60_000));
    socket.on('data', () => {
      this.silenceTimer?.refresh();
      this.presence?.heard();
      if (socket.writableLength > MAX_UNSENT_BYTES) socket.destroy();
    });
  }

  private handleSession(client: ssh2.Connection, session: SshSession | undefined): void {
    if (!session) return;
    const environment: Record<string, string> = {};
    let window: Size | undefined;
    session.on('error', () => this.socket.destroy());
    session.on('env', (accept, reject, { key, val }) => {
      if (ACCEPTED_VARIABLES.includes(key)) environment[key] = val.slice(0, 64);
      (ACCEPTED_VARIABLES.includes(key) ? accept : reject)?.();
    });
    session.once('pty', (accept, _reject, info) => {
      window = { width: info.cols, height: info.rows };
      environment.TERM = String((info as { term?: string }).term ?? '').slice(0, 64);
      accept?.();
    });
    session.on('window-change', (accept, _reject, { cols, rows }) => {
      if (window) Object.assign(window, { width: cols, height: rows });
      this.viewer?.resize({ width: cols, height: rows });
      accept?.();
    });
    session.once('shell', (accept) => {
      const channel = accept();
      this.channel = channel;
      channel.on('error', () => this.socket.destroy());
      answerChannelRequests(client, channel);
      if (!hasUsablePacketSize(channel)) this.hangUp();
      else if (window) this.admit(channel, window, environment);
      else this.refuse(channel, 'watching needs a terminal. Please connect with ssh -t.');
    });
  }

  /** A resume code takes over a seat only from a connection that no longer answers. */
  private admit(channel: ssh2.ServerChannel, window: Size, environment: Record<string, string>): void {
    const { resumeCodes, limits } = this.options;
    const holder = resumeCodes?.holderOf(this.user);
    if (holder) {
      const afterProbe = (answers: boolean): void => {
        if (this.socket.destroyed || !channel.writable) return;
        if (resumeCodes?.holderOf(this.user) !== holder) this.admit(channel, window, environment);
        else if (answers) this.refuse(channel, 'that walk is open in another terminal. Press q there first.');
        else {
          holder.stop('your walk was resumed in another terminal.');
          this.startViewer(channel, window, environment);
        }
      };
      holder.probe((answers) => this.runGuarded(() => afterProbe(answers)));
    } else if (resumeCodes?.isUnknownCode(this.user)) {
      this.refuse(channel, 'no player has that code. Check it, or connect without it to start a new walk.');
    } else if (this.hasFreeSeat()) this.startViewer(channel, window, environment);
    else {
      const seats = limits.viewers === 1 ? 'the only seat is' : `all ${limits.viewers} seats are`;
      this.refuse(channel, `${seats} taken. Please try again later.`);
    }
  }

  private refuse(channel: ssh2.ServerChannel, reason: string): void {
    closeWithMessage(channel, reason, 1);
    this.closeSoon();
  }

  private startViewer(channel: ssh2.ServerChannel, window: Size, environment: Record<string, string>): void {
    const { limits, screenFor, appearance, log } = this.options;
    const { clientLabel } = this;
    // Many clients send no locale, and nearly all of those support UTF-8.
    const theme = detectTheme({ LANG: 'C.UTF-8', ...environment }, appearance);
    const joinedAt = performance.now();
    clearTimeout(this.closeTimer);
    try {
      const screen = screenFor(this.user, this);
      this.viewer = new Viewer(channel, this.socket, {
        window,
        theme,
        idleSeconds: limits.idleSeconds,
        screen,
        log,
        runGuarded: this.runGuarded,
      });
    } catch (error) {
      log(`${clientLabel} could not start: ${errorMessage(error)}`);
      this.refuse(channel, 'this run cannot start.');
      return;
    }
    log(`${clientLabel} joined.`);
    this.presence = new Presence(
      () => this.runGuarded(() => this.client && ping(this.client)),
      (isPresent) => {
        this.runGuarded(() => this.onPresence?.(isPresent));
        log(`${clientLabel} ${isPresent ? 'is responding again' : 'has stopped responding'}.`);
      },
    );
    const idleMs = limits.idleSeconds * 1000;
    this.silenceTimer = setTimeout(
      () =>
        this.closeWithMessage(
          `your terminal has not responded for ${limits.idleSeconds} seconds. Connect again to watch.`,
        ),
      idleMs,
    );
    this.viewer.ended.then(() => {
      clearTimeout(this.silenceTimer);
      this.presence?.close();
      this.silenceTimer = this.presence = undefined;
      this.viewer = undefined;
      log(`${clientLabel} left.`);
      // A suspended client that resumes to find its socket closed exits without restoring its terminal, so keep the
      // socket open. Only a client that held a seat for about the idle time lingers, and for about as long, so there
      // are no more of them than seats.
      this.isLingering = !this.isStopping && performance.now() - joinedAt > 0.9 * idleMs;
      this.closeSoon(this.isLingering ? Math.max(idleMs, LINGER_MS) : LINGER_MS);
    });
  }

  private get clientLabel(): string {
    return `${quote(this.user)} from ${this.address}`;
  }

  /**
   * Runs `work`, and closes this connection if it throws. It is used in timer and stream callbacks, where an exception
   * would end the process.
   */
  private readonly runGuarded = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      this.socket.destroy();
      this.options.log(`${this.clientLabel} was disconnected: ${errorMessage(error)}`);
    }
  };

  private hangUp(): void {
    this.runGuarded(() => (this.client ?? this.socket).end());
    this.closeSoon();
  }

  private closeSoon(delay = LINGER_MS): void {
    clearTimeout(this.closeTimer);
    if (!this.socket.destroyed) this.closeTimer = setTimeout(() => this.socket.destroy(), delay);
  }
}

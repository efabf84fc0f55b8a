import type { Socket } from 'node:net';
import ssh2, { type ServerConfig, type Session as SshSession } from 'ssh2';
import { messageOf, quote } from '../formats/input-error.js';
import { themeOf } from '../tui/capabilities.js';
import type { Size } from '../view/frame.js';
import type { Gate } from './access.js';
import { PING_MS, Presence } from './presence.js';
import type { RemoteClient, ServerOptions } from './server-options.js';
import {
  ALGORITHMS,
  allowRepeatedServiceRequests,
  announceSignatureTypes,
  answerRequests,
  hasUsablePackets,
  ping,
} from './ssh2-repairs.js';
import { dismiss, Viewer } from './viewer.js';

/** The only variables taken from a client. They choose colours and glyphs, and are never shown. */
const VARIABLES = ['LANG', 'LC_ALL', 'LC_CTYPE', 'COLORTERM', 'NO_COLOR'];
/** How long a client that has been told to go may take to hang up. */
const LINGER_MS = 2000;
/** Frames wait for the link, so only a client that keeps asking and never reads can pile up this much. */
const MOST_UNSENT_BYTES = 2 ** 20;

/**
 * One TCP connection: a login, then one session with a terminal. ssh2 refuses every request not handled here, and
 * turns whatever a handler throws into an `error` of the client. Any error ends this connection, and no other.
 */
export class Connection implements RemoteClient {
  onPresence: RemoteClient['onPresence'];
  viewer: Viewer | undefined;
  /** Whether it has lost its seat, and is kept open only so that a suspended client can still read the goodbye. */
  isParked = false;
  readonly closed: Promise<void>;
  private readonly address: string;
  private client: ssh2.Connection | undefined;
  private channel: ssh2.ServerChannel | undefined;
  /** Set while there is a viewer. */
  private presence: Presence | undefined;
  private user = '';
  private isStopping = false;
  private deadline: NodeJS.Timeout;
  /** Runs out when the client has answered nothing, not even a ping, for the idle time. */
  private silence: NodeJS.Timeout | undefined;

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
      if (!this.client && socket.writable) socket.write(`rtsim: no login within ${loginSeconds} seconds.\r\n`);
      this.hangUp();
    }, loginSeconds * 1000);
    this.closed = new Promise((resolve) => {
      socket.once('close', () => {
        clearTimeout(this.deadline);
        clearTimeout(this.silence);
        this.contain(() => this.viewer?.drop());
        resolve();
      });
    });
    // ssh2 is unusable once either side has ended, and would wait for the other for ever.
    socket.once('end', () => socket.destroy()).once('finish', () => this.closeSoon());
    this.contain(() => this.greet(gate));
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

  /** Ends the connection, politely if it has a viewer. */
  stop(farewell: string): void {
    this.isStopping = true;
    this.dismiss(farewell);
  }

  private dismiss(farewell: string): void {
    this.contain(() => (this.viewer ? this.viewer.dismiss(farewell) : this.socket.destroy()));
  }

  private greet(gate: Gate): void {
    const { socket } = this;
    const { hostKey, limits } = this.options;
    const locked = gate.isLockedOut(this.address) ? ' Too many wrong passwords: please try again in a minute.' : '';
    const config: ServerConfig = {
      hostKeys: [hostKey.secret],
      ident: 'rtsim',
      banner: gate.needsLogin ? `rtsim: please log in within ${limits.loginSeconds} seconds.${locked}` : undefined,
      algorithms: ALGORITHMS,
      // ssh2 only pings. Left to itself, it would drop a suspended viewer after three, with no word.
      keepaliveInterval: Math.min(PING_MS, (limits.idleSeconds * 1000) / 10),
      keepaliveCountMax: Number.MAX_SAFE_INTEGER,
    };
    const server = new ssh2.Server(config, (client) => {
      const check = gate.handlerFor(this.address, () => this.hangUp());
      this.client = client;
      client.on('error', () => socket.destroy());
      announceSignatureTypes(client);
      allowRepeatedServiceRequests(client);
      client.on('authentication', (context) => {
        this.user = context.username;
        check(context);
      });
      client.once('session', (accept) => this.serve(client, accept()));
    });
    server.on('error', () => socket.destroy());
    server.injectSocket(socket.setNoDelay(true).setKeepAlive(true, 60_000));
    socket.on('data', () => {
      this.silence?.refresh();
      this.presence?.heard();
      if (socket.writableLength > MOST_UNSENT_BYTES) socket.destroy();
    });
  }

  private serve(client: ssh2.Connection, session: SshSession | undefined): void {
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
      if (window) Object.assign(window, { width: cols, height: rows });
      this.viewer?.resize({ width: cols, height: rows });
      accept?.();
    });
    session.once('shell', (accept) => {
      const channel = accept();
      this.channel = channel;
      channel.on('error', () => this.socket.destroy());
      answerRequests(client, channel);
      if (!hasUsablePackets(channel)) this.hangUp();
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
          this.watch(channel, window, environment);
        }
      };
      holder.probe((answers) => this.contain(() => afterProbe(answers)));
    } else if (resumeCodes?.isUnknownCode(this.user)) {
      this.refuse(channel, 'no player has that code. Check it, or connect without it to start a new walk.');
    } else if (this.hasRoom()) this.watch(channel, window, environment);
    else {
      const seats = limits.viewers === 1 ? 'the one seat is' : `all ${limits.viewers} seats are`;
      this.refuse(channel, `${seats} taken. Please try again later.`);
    }
  }

  private refuse(channel: ssh2.ServerChannel, reason: string): void {
    dismiss(channel, reason, 1);
    this.closeSoon();
  }

  private watch(channel: ssh2.ServerChannel, window: Size, environment: Record<string, string>): void {
    const { limits, screenFor, look, log } = this.options;
    const { who } = this;
    // Many clients send no locale, and nearly all of those have UTF-8.
    const theme = themeOf({ LANG: 'C.UTF-8', ...environment }, look);
    const joinedAt = performance.now();
    clearTimeout(this.deadline);
    try {
      const screen = screenFor(this.user, this);
      this.viewer = new Viewer(channel, this.socket, {
        window,
        theme,
        idleSeconds: limits.idleSeconds,
        screen,
        log,
        contain: this.contain,
      });
    } catch (error) {
      log(`${who} could not start: ${messageOf(error)}`);
      this.refuse(channel, 'this run cannot start.');
      return;
    }
    log(`${who} joined.`);
    this.presence = new Presence(
      () => this.contain(() => this.client && ping(this.client)),
      (isPresent) => {
        this.contain(() => this.onPresence?.(isPresent));
        log(`${who} ${isPresent ? 'answers again' : 'has stopped answering'}.`);
      },
    );
    const idleMs = limits.idleSeconds * 1000;
    this.silence = setTimeout(
      () => this.dismiss(`your terminal has not answered for ${limits.idleSeconds} seconds. Connect again to watch.`),
      idleMs,
    );
    this.viewer.gone.then(() => {
      clearTimeout(this.silence);
      this.presence?.close();
      this.silence = this.presence = undefined;
      this.viewer = undefined;
      log(`${who} left.`);
      // A client that wakes to a closed socket quits before it has restored its terminal. Each of those that are
      // parked sat for about as long, so they are as few as the seats.
      this.isParked = !this.isStopping && performance.now() - joinedAt > 0.9 * idleMs;
      this.closeSoon(this.isParked ? Math.max(idleMs, LINGER_MS) : LINGER_MS);
    });
  }

  private get who(): string {
    return `${quote(this.user)} from ${this.address}`;
  }

  /** For work that a timer or a stream starts, where a throw would end the process. */
  private readonly contain = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      this.socket.destroy();
      this.options.log(`${this.who} was cut off: ${messageOf(error)}`);
    }
  };

  private hangUp(): void {
    this.contain(() => (this.client ?? this.socket).end());
    this.closeSoon();
  }

  private closeSoon(delay = LINGER_MS): void {
    clearTimeout(this.deadline);
    if (!this.socket.destroyed) this.deadline = setTimeout(() => this.socket.destroy(), delay);
  }
}

import type { Size } from '../../render/text/frame.js';
import { replaceUnsupportedGlyphs } from '../../render/text/glyphs.js';
import { createTheme, type Theme } from '../../render/text/theme.js';
import { GLYPH_WIDTH_QUERY, widensGlyphs } from './capabilities.js';
import { FlowControl } from './flow-control.js';
import { FrameEncoder } from './frame-encoder.js';
import { InputDecoder, type TerminalInput } from './input-decoder.js';
import type { Screen, ScreenFactory, ScreenHost } from './screen.js';

const MOUSE_ON = '\x1b[?1000h\x1b[?1002h\x1b[?1006h';
const MOUSE_OFF = '\x1b[?1006l\x1b[?1002l\x1b[?1000l';
/** Turns off the application modes that blessed enables, in which the keypad and arrows send `ESC O` and a letter. */
const NORMAL_KEY_MODES = '\x1b[?1l\x1b>';
const MIN_FRAME_INTERVAL_MS = 30;
const STALL_POLL_MS = 100;
/** How long to wait for each outstanding reply before handing the terminal back to the shell. */
const REPLY_WAIT_MS = 3000;

/** A connection to a terminal, local or remote. */
export interface TerminalConnection {
  write(text: string): void;
  /** Whether earlier writes are still buffered in this process. */
  isStalled(): boolean;
  /**
   * The largest fraction of the process's time that drawing may use, leaving the rest for input, the run and other
   * viewers.
   */
  readonly drawingShare: number;
  /** Called on Ctrl-Z. It is missing if the process cannot be suspended. */
  suspend?(): void;
}

/**
 * Runs a stack of screens on one terminal. Input goes to the top screen, and its frames are sent as fast as the
 * connection allows.
 */
export class TerminalSession implements ScreenHost {
  /** Settles once the terminal has been restored. If the session failed, it rejects with the error. */
  readonly ended: Promise<void>;
  private readonly encoder: FrameEncoder;
  private readonly flow = new FlowControl();
  private readonly decoder = new InputDecoder((input) => this.runGuarded(() => this.handleInput(input)));
  private readonly screens: Screen[] = [];
  private firstFrameAt: number | undefined;
  private state: 'shown' | 'hidden' | 'ended' = 'hidden';
  private needsRedraw = true;
  private needsReset = false;
  private nextFrameAt = 0;
  private timer: NodeJS.Timeout | undefined;
  private onReply: (() => void) | undefined;
  private settleEnded!: (failure?: { error: unknown }) => void;

  constructor(
    private readonly connection: TerminalConnection,
    private size: Size,
    private theme: Theme,
    firstScreen: ScreenFactory,
  ) {
    this.ended = new Promise((resolve, reject) => {
      this.settleEnded = (failure) => (failure ? reject(failure.error) : resolve());
    });
    // Open the screen first, so that if it throws, the terminal has not been changed.
    this.open(firstScreen);
    this.encoder = new FrameEncoder(size);
    this.show();
  }

  receive(bytes: Buffer): void {
    this.decoder.feed(bytes);
  }

  resize(size: Size): void {
    this.size = size;
    this.needsReset = true;
    this.redraw();
  }

  redraw(): void {
    this.needsRedraw = true;
    if (!this.timer) this.scheduleFrame(this.nextFrameAt);
  }

  switchTheme(): void {
    this.theme = createTheme(this.theme, this.theme.name === 'dark' ? 'light' : 'dark');
    this.redraw();
  }

  open(createScreen: ScreenFactory): void {
    this.screens.push(createScreen(this));
    this.redraw();
  }

  back(): void {
    this.screens.pop()?.close();
    if (this.screens.length === 0) this.stop();
  }

  quit(): void {
    while (this.screens.length > 0 && (this.screens.at(-1)?.mayQuit?.() ?? true)) this.back();
  }

  /** Ends the session without asking its screens for permission. */
  stop(): void {
    this.end();
  }

  /** Ends the session without waiting for replies, because the terminal has disconnected. */
  abandon(): void {
    this.flow.pendingReplies = 0;
    this.onReply?.();
    this.end();
  }

  fail(error: unknown): void {
    this.end({ error });
  }

  /** Takes over the terminal, at the start or after `hide`. */
  show(): void {
    if (this.state !== 'hidden') return;
    this.state = 'shown';
    this.connection.write(this.encoder.enter() + NORMAL_KEY_MODES + MOUSE_ON);
    this.resize(this.size);
  }

  /**
   * Restores the terminal immediately. The promise resolves once no outstanding reply can end up being typed into the
   * shell.
   */
  hide(): Promise<void> {
    if (this.state === 'shown') {
      this.state = 'hidden';
      this.scheduleFrame(undefined);
      this.connection.write(MOUSE_OFF + this.encoder.leave());
    }
    // If a terminal has sent no reply this long after the first frame, assume that it never will.
    const wait = REPLY_WAIT_MS - (this.flow.hasReplied ? 0 : performance.now() - (this.firstFrameAt ?? 0));
    if (this.flow.pendingReplies === 0 || wait <= 0) return Promise.resolve();
    return new Promise((resolve) => {
      const done = (): void => {
        if (this.onReply === onReply) this.onReply = undefined;
        resolve();
      };
      let timer = setTimeout(done, wait);
      const onReply = (): void => {
        clearTimeout(timer);
        if (this.flow.pendingReplies === 0) done();
        else timer = setTimeout(done, REPLY_WAIT_MS);
      };
      this.onReply = onReply;
    });
  }

  private end(failure?: { error: unknown }): void {
    if (this.state === 'ended') return;
    const hidden = this.hide();
    this.state = 'ended';
    for (const screen of this.screens.splice(0).reverse()) screen.close();
    this.encoder.destroy();
    hidden.then(() => {
      this.decoder.close();
      this.settleEnded(failure);
    });
  }

  private handleInput(input: TerminalInput): void {
    if (input.kind === 'reply') {
      this.flow.handleReply(performance.now());
      this.onReply?.();
      if (this.needsRedraw) this.scheduleFrame(this.nextFrameAt);
      return;
    }
    if (input.kind === 'position') {
      if (widensGlyphs(input.x)) this.fallBackToAscii();
      return;
    }
    const screen = this.screens.at(-1);
    if (this.state !== 'shown' || !screen) return;
    if (input.kind === 'mouse') screen.handleMouse(input);
    else if (input.key === 'ctrl-c') this.quit();
    else if (input.key === 'ctrl-z') this.connection.suspend?.();
    else if (input.key === 'ctrl-l') this.needsReset = true;
    else screen.handleKey(input.key);
    this.redraw();
  }

  private fallBackToAscii(): void {
    this.theme = createTheme({ ...this.theme, glyphs: 'ascii' }, this.theme.name);
    this.resize(this.size);
  }

  /**
   * Draws and sends a frame if the connection has room, and otherwise tries again later. Frames are never queued, so
   * the newest state is always the one sent.
   */
  private drawFrame(): void {
    const now = performance.now();
    const allowance = this.flow.allowance(now);
    if (this.connection.isStalled() || allowance <= 0) {
      this.scheduleFrame(allowance <= 0 ? this.flow.nextExpiry : now + STALL_POLL_MS);
      return;
    }
    const frame = this.screens[this.screens.length - 1].draw(this.size, this.theme);
    const reset = this.needsReset ? this.encoder.reset(this.size) : '';
    const { text, complete } = this.encoder.update(replaceUnsupportedGlyphs(frame, this.theme.glyphs), allowance);
    this.needsReset = false;
    this.needsRedraw = !complete;
    const widthQuery = this.firstFrameAt === undefined && this.theme.glyphs !== 'ascii' ? GLYPH_WIDTH_QUERY : '';
    this.firstFrameAt ??= now;
    // Force a probe after the width query, so that waiting for the probe's reply also covers the query's.
    if (reset || text) this.connection.write(this.flow.send(widthQuery + reset + text, now, widthQuery !== ''));
    this.nextFrameAt =
      now + Math.max(complete ? MIN_FRAME_INTERVAL_MS : 0, (performance.now() - now) / this.connection.drawingShare);
    if (!complete) this.scheduleFrame(this.nextFrameAt);
  }

  /** Schedules the next frame for `time`, or cancels it if `time` is undefined. */
  private scheduleFrame(time: number | undefined): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (time === undefined || this.state !== 'shown') return;
    this.timer = setTimeout(
      () => {
        this.timer = undefined;
        this.runGuarded(() => this.drawFrame());
      },
      Math.max(0, time - performance.now()),
    );
  }

  private runGuarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.fail(error);
    }
  }
}

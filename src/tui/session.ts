import type { Size } from '../view/frame.js';
import { limitGlyphs } from '../view/glyphs.js';
import { type Theme, themeFor } from '../view/theme.js';
import { WIDTH_QUESTION, widensGlyphs } from './capabilities.js';
import { Display } from './display.js';
import { FlowControl } from './flow-control.js';
import { type Input, InputDecoder } from './input.js';
import type { Host, Screen, ScreenMaker } from './screen.js';

const MOUSE_ON = '\x1b[?1000h\x1b[?1002h\x1b[?1006h';
const MOUSE_OFF = '\x1b[?1006l\x1b[?1002l\x1b[?1000l';
/** Undoes blessed's application modes, in which the keypad and the arrows send `ESC O` and a letter. */
const PLAIN_KEYS = '\x1b[?1l\x1b>';
const FRAME_MS = 30;
const STALL_POLL_MS = 100;
/** How long to wait, before giving the terminal back, for the next reply that is on its way. */
const FAREWELL_MS = 3000;

/** The way to a terminal, local or remote. */
export interface Link {
  write(text: string): void;
  /** Whether earlier writes are still waiting in this process. */
  stalled(): boolean;
  /** The most of the process's time that drawing may take, so that keys, the run and other viewers get theirs. */
  readonly drawingShare: number;
  /** Called on Ctrl-Z, where that can be done. */
  suspend?(): void;
}

/** One person at one terminal: keys go to the top screen, and its frames go back as fast as the link takes them. */
export class Session implements Host {
  /** Settles once the terminal has been restored. It is rejected with whatever made the session fail. */
  readonly ended: Promise<void>;
  private readonly display: Display;
  private readonly flow = new FlowControl();
  private readonly decoder = new InputDecoder((input) => this.guard(() => this.handle(input)));
  private readonly screens: Screen[] = [];
  private firstFrameAt: number | undefined;
  private state: 'shown' | 'hidden' | 'ended' = 'hidden';
  private stale = true;
  private needsReset = false;
  private nextFrameAt = 0;
  private timer: NodeJS.Timeout | undefined;
  private onReply: (() => void) | undefined;
  private finish!: (failure?: { error: unknown }) => void;

  constructor(
    private readonly link: Link,
    private size: Size,
    private theme: Theme,
    first: ScreenMaker,
  ) {
    this.ended = new Promise((resolve, reject) => {
      this.finish = (failure) => (failure ? reject(failure.error) : resolve());
    });
    // A screen that cannot open fails before the terminal is touched.
    this.open(first);
    this.display = new Display(size);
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
    this.stale = true;
    if (!this.timer) this.wakeAt(this.nextFrameAt);
  }

  switchTheme(): void {
    this.theme = themeFor(this.theme, this.theme.name === 'dark' ? 'light' : 'dark');
    this.redraw();
  }

  open(make: ScreenMaker): void {
    this.screens.push(make(this));
    this.redraw();
  }

  back(): void {
    this.screens.pop()?.close();
    if (this.screens.length === 0) this.stop();
  }

  quit(): void {
    while (this.screens.length > 0 && (this.screens.at(-1)?.mayQuit?.() ?? true)) this.back();
  }

  /** Ends the session, whatever its screens say. */
  stop(): void {
    this.end();
  }

  /** Stops without waiting for replies, because the terminal has gone. */
  abandon(): void {
    this.flow.owed = 0;
    this.onReply?.();
    this.end();
  }

  fail(error: unknown): void {
    this.end({ error });
  }

  /** Takes the terminal, at first or after `hide`. */
  show(): void {
    if (this.state !== 'hidden') return;
    this.state = 'shown';
    this.link.write(this.display.enter() + PLAIN_KEYS + MOUSE_ON);
    this.resize(this.size);
  }

  /** Restores the terminal at once, and settles when no reply is left to be typed into the shell. */
  hide(): Promise<void> {
    if (this.state === 'shown') {
      this.state = 'hidden';
      this.wakeAt(undefined);
      this.link.write(MOUSE_OFF + this.display.leave());
    }
    // A terminal that has been silent for that long since the first frame is taken never to reply.
    const wait = FAREWELL_MS - (this.flow.heard ? 0 : performance.now() - (this.firstFrameAt ?? 0));
    if (this.flow.owed === 0 || wait <= 0) return Promise.resolve();
    return new Promise((resolve) => {
      const done = (): void => {
        if (this.onReply === onReply) this.onReply = undefined;
        resolve();
      };
      let timer = setTimeout(done, wait);
      const onReply = (): void => {
        clearTimeout(timer);
        if (this.flow.owed === 0) done();
        else timer = setTimeout(done, FAREWELL_MS);
      };
      this.onReply = onReply;
    });
  }

  private end(failure?: { error: unknown }): void {
    if (this.state === 'ended') return;
    const hidden = this.hide();
    this.state = 'ended';
    for (const screen of this.screens.splice(0).reverse()) screen.close();
    this.display.destroy();
    hidden.then(() => {
      this.decoder.close();
      this.finish(failure);
    });
  }

  private handle(input: Input): void {
    if (input.kind === 'reply') {
      this.flow.reply(performance.now());
      this.onReply?.();
      if (this.stale) this.wakeAt(this.nextFrameAt);
      return;
    }
    if (input.kind === 'position') {
      if (widensGlyphs(input.x)) this.fallBackToAscii();
      return;
    }
    const screen = this.screens.at(-1);
    if (this.state !== 'shown' || !screen) return;
    if (input.kind === 'mouse') screen.mouse(input);
    else if (input.key === 'ctrl-c') this.quit();
    else if (input.key === 'ctrl-z') this.link.suspend?.();
    else if (input.key === 'ctrl-l') this.needsReset = true;
    else screen.key(input.key);
    this.redraw();
  }

  private fallBackToAscii(): void {
    this.theme = themeFor({ ...this.theme, glyphs: 'ascii' }, this.theme.name);
    this.resize(this.size);
  }

  /** Frames are never queued: whenever the link has room, the newest state is drawn. */
  private paint(): void {
    const now = performance.now();
    const allowance = this.flow.allowance(now);
    if (this.link.stalled() || allowance <= 0) {
      this.wakeAt(allowance <= 0 ? this.flow.nextExpiry : now + STALL_POLL_MS);
      return;
    }
    const frame = this.screens[this.screens.length - 1].draw(this.size, this.theme);
    const reset = this.needsReset ? this.display.reset(this.size) : '';
    const { text, complete } = this.display.update(limitGlyphs(frame, this.theme.glyphs), allowance);
    this.needsReset = false;
    this.stale = !complete;
    const question = this.firstFrameAt === undefined && this.theme.glyphs !== 'ascii' ? WIDTH_QUESTION : '';
    this.firstFrameAt ??= now;
    // A probe follows the question, so the wait for replies covers its answer too.
    if (reset || text) this.link.write(this.flow.send(question + reset + text, now, question !== ''));
    this.nextFrameAt = now + Math.max(complete ? FRAME_MS : 0, (performance.now() - now) / this.link.drawingShare);
    if (!complete) this.wakeAt(this.nextFrameAt);
  }

  private wakeAt(time: number | undefined): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (time === undefined || this.state !== 'shown') return;
    this.timer = setTimeout(
      () => {
        this.timer = undefined;
        this.guard(() => this.paint());
      },
      Math.max(0, time - performance.now()),
    );
  }

  private guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.fail(error);
    }
  }
}

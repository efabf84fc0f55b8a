import xterm from '@xterm/headless';
import { expect, onTestFinished, vi } from 'vitest';
import { createScene } from '../../src/playback/scene.js';
import { createTheme } from '../../src/render/text/theme.js';
import { TerminalSession } from '../../src/terminal/io/terminal-session.js';
import { playScreenFactory } from '../../src/terminal/screens/screen-factories.js';
import { setupOf } from './levels.js';

export const KEY = {
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  end: '\x1b[F',
  pageUp: '\x1b[5~',
  pageDown: '\x1b[6~',
};

/** Calls `check` until it stops throwing, every `interval` milliseconds. */
export const eventually = (check, interval = 20) => vi.waitFor(check, { timeout: 20_000, interval });
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
/** The characters of a frame, with one line for each row. */
export const textOf = (frame) => Array.from({ length: frame.height }, (_, y) => frame.rowText(y)).join('\n');

/** A terminal emulator in memory. */
export class Terminal {
  output = '';

  constructor(cols = 80, rows = 24) {
    this.xterm = new xterm.Terminal({ cols, rows, allowProposedApi: true });
  }

  write(data) {
    this.output += data;
    return new Promise((resolve) => this.xterm.write(data, resolve));
  }

  get rows() {
    const { active } = this.xterm.buffer;
    return Array.from({ length: this.xterm.rows }, (_, y) => active.getLine(active.baseY + y).translateToString());
  }

  get text() {
    return this.rows.join('\n');
  }

  cell(x, y) {
    return this.xterm.buffer.active.getLine(y).getCell(x);
  }

  /** The column and row at which some text first appears. */
  find(text) {
    const y = this.rows.findIndex((row) => row.includes(text));
    return [this.rows[y].indexOf(text), y];
  }

  shows(wanted) {
    return eventually(() => expect(this.text).toMatch(wanted));
  }

  get isRestored() {
    const { buffer, modes } = this.xterm;
    const cursorShown = this.output.lastIndexOf('\x1b[?25h') > this.output.lastIndexOf('\x1b[?25l');
    const plainModes = modes.mouseTrackingMode === 'none' && modes.wraparoundMode && !modes.applicationCursorKeysMode;
    return buffer.active.type === 'normal' && plainModes && cursorShown;
  }
}

/** Opens a screen in a real session, including blessed, that draws on a `Terminal`. */
export function openScreen(
  screenFactory,
  { width = 80, height = 24, colours = 256, glyphs = 'unicode', latency = 0 } = {},
) {
  const terminal = new Terminal(width, height);
  const link = { write: (text) => terminal.write(text), isStalled: () => false, drawingShare: 1 };
  const session = new TerminalSession(link, { width, height }, createTheme({ colours, glyphs }), screenFactory);
  const type = (keys) => session.receive(Buffer.from(keys));
  terminal.xterm.onData(latency ? (reply) => setTimeout(type, latency, reply) : type);
  onTestFinished(() => session.stop());
  const resize = (cols, rows) => {
    terminal.xterm.resize(cols, rows);
    session.resize({ width: cols, height: rows });
  };
  const click = (x, y, button = 0) => type(`\x1b[<${button};${x + 1};${y + 1}M\x1b[<${button};${x + 1};${y + 1}m`);
  return Object.assign(terminal, { session, link, type, resize, click });
}

/** Opens the screen that `rtsim play --paused` shows. */
export function play(source, flags, terminalOptions) {
  return openScreen(playScreenFactory(createScene(setupOf(source, flags), {}, true)), terminalOptions);
}

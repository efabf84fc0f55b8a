import { createRequire } from 'node:module';
import { PassThrough } from 'node:stream';
import type { Frame, Size } from '../../render/text/frame.js';
import { INVERSE, type Style, styleBackground, styleFlags, UNDERLINE } from '../../render/text/style.js';
import { WIDE_GLYPH_CONTINUATION } from '../../render/text/text-width.js';

// This is the only file that uses blessed. It relies on internals that blessed's published types lack, so it declares
// those types itself. Any release could change those internals, so package.json pins blessed to an exact version.

type BlessedLine = [attributes: number, glyph: string][] & { dirty: boolean };

interface Program {
  cols: number;
  rows: number;
  _terminal: string;
  flush(): void;
}

interface Screen {
  readonly program: Program;
  readonly tput: { brokenACS: boolean };
  readonly lines: BlessedLine[];
  /** The lines that blessed believes the terminal is showing. */
  readonly olines: BlessedLine[];
  draw(first: number, last: number): void;
  alloc(): void;
  enter(): void;
  leave(): void;
  destroy(): void;
}

type TerminfoFunction = (...parameters: unknown[]) => unknown;

interface BlessedModules {
  Program: new (options: object) => Program;
  Screen: (new (options: object) => Screen) & Record<string, (() => void) | undefined>;
  Tput: { prototype: { _compile(info: object, name: string, entry: unknown): unknown } };
}

const require = createRequire(import.meta.url);
// Load only the modules that are needed. The package's index would also load three dozen widgets.
const blessed: BlessedModules = {
  Program: require('blessed/lib/program'),
  Screen: require('blessed/lib/widgets/screen'),
  Tput: require('blessed/lib/tput'),
};

// blessed compiles hundreds of terminfo strings for every screen, and uses about a dozen. This patch compiles each one
// on first use.
const compile = blessed.Tput.prototype._compile;
blessed.Tput.prototype._compile = function (info, name, entry) {
  if (typeof entry !== 'string' || entry === '') return compile.call(this, info, name, entry);
  let compiled: TerminfoFunction | undefined;
  const compileNow = (): TerminfoFunction => compile.call(this, info, name, entry) as TerminfoFunction;
  return function (this: unknown, ...parameters: unknown[]) {
    compiled ??= compileNow();
    return compiled.apply(this, parameters);
  };
};

/**
 * blessed misreads modern terminfo files, and opens a terminal's name as a path, so it is always given its own bundled
 * entry.
 */
const TERMINFO = require.resolve('blessed/usr/xterm-256color');

/**
 * The process event handlers that blessed installs. They are removed, because they would exit with the wrong status and
 * disconnect every viewer.
 */
const BLESSED_PROCESS_HANDLERS = {
  uncaughtException: '_exceptionHandler',
  SIGTERM: '_sigtermHandler',
  SIGINT: '_sigintHandler',
  SIGQUIT: '_sigquitHandler',
  exit: '_exitHandler',
};

/**
 * Calls `make` with TMUX unset. Otherwise blessed runs `tmux -V` for each new screen, which would block the server
 * whenever someone joins.
 */
function withoutTmuxVariable<T>(make: () => T): T {
  const { TMUX } = process.env;
  delete process.env.TMUX;
  try {
    return make();
  } finally {
    if (TMUX !== undefined) process.env.TMUX = TMUX;
  }
}

/** Moving the cursor takes four bytes, so it is cheaper to send this many unchanged characters again. */
const MAX_RESENT_CHARACTERS = 3;

/** Returns whether a glyph looks the same in two styles. The foreground colour of a plain space cannot be seen. */
function looksTheSame(glyph: string, a: Style, b: Style): boolean {
  if (a === b) return true;
  const isPlainSpace = glyph === ' ' && ((styleFlags(a) | styleFlags(b)) & (INVERSE | UNDERLINE)) === 0;
  return isPlainSpace && styleBackground(a) === styleBackground(b) && styleFlags(a) === styleFlags(b);
}

/** Returns whether the characters from `start` up to `end` are ASCII, and can be sent in the style of the one before. */
function isCheapToResend({ glyphs, styles }: Frame, start: number, end: number): boolean {
  for (let i = start; i < end; i++) {
    const glyph = glyphs[i];
    if (glyph < ' ' || glyph > '~' || !looksTheSame(glyph, styles[i], styles[start - 1])) return false;
  }
  return true;
}

/**
 * Wraps a blessed screen that is not attached to a terminal. Its methods return the text that blessed would have
 * written.
 */
export class BlessedScreen {
  private readonly screen: Screen;
  private pendingOutput = '';
  /**
   * A flat copy of blessed's buffer, for finding changed cells. blessed stores each cell as a separate array, which is
   * slow to read on a busy server.
   */
  private bufferCopy: Pick<Frame, 'glyphs' | 'styles'> | undefined;

  constructor({ width, height }: Size) {
    const output = Object.assign(new PassThrough(), {
      columns: width,
      rows: height,
      isTTY: true,
      write: (text: string): boolean => {
        this.pendingOutput += text;
        return true;
      },
    });
    const program = withoutTmuxVariable(
      () => new blessed.Program({ input: new PassThrough(), output, tput: false, forceUnicode: true }),
    );
    // blessed would convert the path to lower case if it were passed as an option.
    program._terminal = TERMINFO;
    this.screen = new blessed.Screen({ program, forceUnicode: true });
    this.screen.tput.brokenACS = true;
    for (const [event, name] of Object.entries(BLESSED_PROCESS_HANDLERS))
      process.off(event, blessed.Screen[name] ?? (() => {}));
  }

  /** Switches to the alternate screen and clears it. */
  enter(): string {
    this.screen.enter();
    this.bufferCopy = undefined;
    return this.takeOutput();
  }

  leave(): string {
    this.screen.leave();
    return this.takeOutput();
  }

  /** Sets a new size, clears the screen, and forgets its contents. */
  reset({ width, height }: Size): string {
    Object.assign(this.screen.program, { cols: width, rows: height });
    this.screen.alloc();
    this.bufferCopy = undefined;
    return this.takeOutput();
  }

  /**
   * Returns the output that updates one row. Cells are written directly into blessed's buffer, which is much faster and
   * means that text is never parsed for tags.
   */
  drawRow(frame: Frame, y: number): string {
    const { width, glyphs, styles } = frame;
    const line = this.screen.lines[y];
    this.bufferCopy ??= { glyphs: glyphs.slice(), styles: new Int32Array(styles.length).fill(-1) };
    const { glyphs: oldGlyphs, styles: oldStyles } = this.bufferCopy;
    const sentLine = this.screen.olines[y];
    let lastChanged = -Infinity;
    for (let x = 0, i = y * width; x < width; x++, i++) {
      if (oldGlyphs[i] === glyphs[i] && looksTheSame(glyphs[i], oldStyles[i], styles[i])) continue;
      const gap = x - lastChanged - 1;
      if (gap > 0 && gap <= MAX_RESENT_CHARACTERS && isCheapToResend(frame, i - gap, i))
        for (let j = x - gap; j < x; j++) sentLine[j][1] = '\0';
      lastChanged = x;
      line[x][0] = oldStyles[i] = styles[i];
      line[x][1] = oldGlyphs[i] = glyphs[i];
      line.dirty = true;
      // A wide glyph also moves the cursor past its second column. Mark that cell as changed, or blessed would skip
      // over it a second time.
      if (glyphs[i + 1] === WIDE_GLYPH_CONTINUATION) sentLine[x + 1][1] = '\0';
    }
    if (!line.dirty) return '';
    this.screen.draw(y, y);
    return this.takeOutput();
  }

  destroy(): void {
    this.screen.destroy();
  }

  private takeOutput(): string {
    this.screen.program.flush();
    const { pendingOutput } = this;
    this.pendingOutput = '';
    return pendingOutput;
  }
}

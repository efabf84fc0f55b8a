import { createRequire } from 'node:module';
import { PassThrough } from 'node:stream';
import type { Frame, Size } from '../view/frame.js';
import { CONTINUATION } from '../view/text-layout.js';

// The only file that touches blessed. It uses more of blessed than is published, so it describes that part itself.

type Line = [attributes: number, glyph: string][] & { dirty: boolean };

interface Program {
  cols: number;
  rows: number;
  _terminal: string;
  flush(): void;
}

interface Screen {
  readonly program: Program;
  readonly tput: { brokenACS: boolean };
  readonly lines: Line[];
  /** What the terminal is believed to show. */
  readonly olines: Line[];
  draw(first: number, last: number): void;
  alloc(): void;
  enter(): void;
  leave(): void;
  destroy(): void;
}

type Capability = (...parameters: unknown[]) => unknown;

interface Blessed {
  Program: new (options: object) => Program;
  Screen: (new (options: object) => Screen) & Record<string, (() => void) | undefined>;
  Tput: { prototype: { _compile(info: object, name: string, entry: unknown): unknown } };
}

const require = createRequire(import.meta.url);
// The package's own index would load three dozen widgets too.
const blessed: Blessed = {
  Program: require('blessed/lib/program'),
  Screen: require('blessed/lib/widgets/screen'),
  Tput: require('blessed/lib/tput'),
};

// blessed compiles each of a terminal's hundreds of strings for every screen, and uses a dozen.
const compile = blessed.Tput.prototype._compile;
blessed.Tput.prototype._compile = function (info, name, entry) {
  if (typeof entry !== 'string' || entry === '') return compile.call(this, info, name, entry);
  let compiled: Capability | undefined;
  const compileNow = (): Capability => compile.call(this, info, name, entry) as Capability;
  return function (this: unknown, ...parameters: unknown[]) {
    compiled ??= compileNow();
    return compiled.apply(this, parameters);
  };
};

/** blessed misreads today's terminfo, and opens a terminal's name as a path, so it only ever gets its own entry. */
const TERMINFO = require.resolve('blessed/usr/xterm-256color');

/** blessed's own handlers, which would exit with the wrong status, and end every viewer at once. */
const HANDLERS = {
  uncaughtException: '_exceptionHandler',
  SIGTERM: '_sigtermHandler',
  SIGINT: '_sigintHandler',
  SIGQUIT: '_sigquitHandler',
  exit: '_exitHandler',
};

/** Inside tmux, blessed runs `tmux -V` for each screen. A server would stand still for that whenever someone joins. */
function outsideTmux<T>(make: () => T): T {
  const { TMUX } = process.env;
  delete process.env.TMUX;
  try {
    return make();
  } finally {
    if (TMUX !== undefined) process.env.TMUX = TMUX;
  }
}

/** A blessed screen with no terminal: each method returns what blessed would have written. */
export class BlessedScreen {
  private readonly screen: Screen;
  private written = '';
  /** What is in blessed's buffer. There each cell is an array of its own, which is slow to read on a busy server. */
  private copy: Pick<Frame, 'glyphs' | 'styles'> | undefined;

  constructor({ width, height }: Size) {
    const output = Object.assign(new PassThrough(), {
      columns: width,
      rows: height,
      isTTY: true,
      write: (text: string): boolean => {
        this.written += text;
        return true;
      },
    });
    const program = outsideTmux(
      () => new blessed.Program({ input: new PassThrough(), output, tput: false, forceUnicode: true }),
    );
    // Given as an option, the path would be put in lower case.
    program._terminal = TERMINFO;
    this.screen = new blessed.Screen({ program, forceUnicode: true });
    this.screen.tput.brokenACS = true;
    for (const [event, name] of Object.entries(HANDLERS)) process.off(event, blessed.Screen[name] ?? (() => {}));
  }

  /** Switches to a cleared alternate screen. */
  enter(): string {
    this.screen.enter();
    this.copy = undefined;
    return this.take();
  }

  leave(): string {
    this.screen.leave();
    return this.take();
  }

  /** Clears the screen, and forgets what was on it. */
  reset({ width, height }: Size): string {
    Object.assign(this.screen.program, { cols: width, rows: height });
    this.screen.alloc();
    this.copy = undefined;
    return this.take();
  }

  /** Brings one row up to date. Cells go straight into blessed's buffer: no tags are parsed, and it is far faster. */
  drawRow({ width, glyphs, styles }: Frame, y: number): string {
    const line = this.screen.lines[y];
    this.copy ??= { glyphs: glyphs.slice(), styles: new Int32Array(styles.length).fill(-1) };
    const { copy } = this;
    for (let x = 0, i = y * width; x < width; x++, i++) {
      if (copy.styles[i] === styles[i] && copy.glyphs[i] === glyphs[i]) continue;
      line[x][0] = copy.styles[i] = styles[i];
      line[x][1] = copy.glyphs[i] = glyphs[i];
      line.dirty = true;
      // A wide glyph moves the cursor over its second column too, so blessed must not skip that again.
      if (glyphs[i + 1] === CONTINUATION) this.screen.olines[y][x + 1][1] = '\0';
    }
    if (!line.dirty) return '';
    this.screen.draw(y, y);
    return this.take();
  }

  destroy(): void {
    this.screen.destroy();
  }

  private take(): string {
    this.screen.program.flush();
    const { written } = this;
    this.written = '';
    return written;
  }
}

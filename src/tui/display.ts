import type { Frame, Size } from '../view/frame.js';
import { BlessedScreen } from './blessed-screen.js';
import { LeanOutput } from './lean-output.js';

// With wrapping off, a terminal that disagrees about a glyph's width cannot scroll the screen.
const NO_WRAP = '\x1b[?7l';
const WRAP = '\x1b[?7h';
const WHOLE_SCREEN_SCROLLS = '\x1b[r';
/** The rows at the bottom that say what is going on. */
const STATUS_ROWS = 4;

export interface Update {
  readonly text: string;
  /** False where the budget ran out first. */
  readonly complete: boolean;
}

/** Turns frames into the least text that brings a terminal up to date. */
export class Display {
  private readonly screen: BlessedScreen;
  private readonly lean = new LeanOutput();
  /** Where the last update ran out, so that on a slow link every row gets its turn. */
  private resumeAt = 0;

  constructor(size: Size) {
    this.screen = new BlessedScreen(size);
  }

  enter(): string {
    return this.lean.reset() + this.screen.enter() + WHOLE_SCREEN_SCROLLS + NO_WRAP;
  }

  leave(): string {
    return this.lean.reset() + WRAP + WHOLE_SCREEN_SCROLLS + withoutScrollRegion(this.screen.leave());
  }

  /** Clears the screen for frames of this size. */
  reset(size: Size): string {
    return this.lean.reset() + this.screen.reset(size);
  }

  /** Draws changed rows, the header and status first, until `budget` bytes are spent. */
  update(frame: Frame, budget = Infinity): Update {
    const { height } = frame;
    let text = '';
    let bytes = 0;
    const draw = (y: number): void => {
      const drawn = this.screen.drawRow(frame, y);
      if (drawn === '') return;
      const row = this.lean.shorten(drawn);
      text += row;
      bytes += Buffer.byteLength(row);
    };
    draw(0);
    for (let y = Math.max(1, height - STATUS_ROWS); y < height; y++) draw(y);
    const statusBytes = bytes;
    for (let i = 0; i < height; i++) {
      const y = (this.resumeAt + i) % height;
      if (bytes >= budget && bytes > statusBytes) {
        this.resumeAt = y;
        return { text, complete: false };
      }
      draw(y);
    }
    this.resumeAt = 0;
    return { text, complete: true };
  }

  destroy(): void {
    this.screen.destroy();
  }
}

/** blessed would leave scrolling confined to the rows that it last knew of. */
function withoutScrollRegion(text: string): string {
  return text
    .split('\x1b')
    .filter((piece) => !/^\[\d+;\d+r$/.test(piece))
    .join('\x1b');
}

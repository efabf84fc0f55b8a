import type { Frame, Size } from '../../render/text/frame.js';
import { BlessedScreen } from './blessed-screen.js';
import { OutputOptimiser } from './output-optimiser.js';

// With line wrapping off, a terminal that disagrees about a glyph's width cannot scroll the screen by accident.
const WRAP_OFF = '\x1b[?7l';
const WRAP_ON = '\x1b[?7h';
const RESET_SCROLL_REGION = '\x1b[r';
/** The number of status rows at the bottom of the screen. They are sent before the map. */
const STATUS_ROWS = 4;

export interface FrameUpdate {
  readonly text: string;
  /** False if the byte limit was reached before every row had been sent. */
  readonly complete: boolean;
}

/** Converts frames to the text and escape sequences that update a terminal, sending only what has changed. */
export class FrameEncoder {
  private readonly screen: BlessedScreen;
  private readonly optimiser = new OutputOptimiser();
  /**
   * The row at which the last update stopped. The next starts there, so that every row is eventually sent on a slow
   * connection.
   */
  private resumeRow = 0;

  constructor(size: Size) {
    this.screen = new BlessedScreen(size);
  }

  enter(): string {
    return this.optimiser.reset() + this.screen.enter() + RESET_SCROLL_REGION + WRAP_OFF;
  }

  leave(): string {
    return this.optimiser.reset() + WRAP_ON + RESET_SCROLL_REGION + withoutScrollRegion(this.screen.leave());
  }

  /** Returns the output that clears the screen, and prepares for frames of this size. */
  reset(size: Size): string {
    return this.optimiser.reset() + this.screen.reset(size);
  }

  /**
   * Encodes the changed rows, starting with the header and status rows, until about `maxBytes` bytes have been
   * produced.
   */
  update(frame: Frame, maxBytes = Infinity): FrameUpdate {
    const { height } = frame;
    let text = '';
    let bytes = 0;
    const draw = (y: number): void => {
      const drawn = this.screen.drawRow(frame, y);
      if (drawn === '') return;
      const row = this.optimiser.shorten(drawn);
      text += row;
      bytes += Buffer.byteLength(row);
    };
    draw(0);
    for (let y = Math.max(1, height - STATUS_ROWS); y < height; y++) draw(y);
    const statusBytes = bytes;
    for (let i = 0; i < height; i++) {
      const y = (this.resumeRow + i) % height;
      if (bytes >= maxBytes && bytes > statusBytes) {
        this.resumeRow = y;
        return { text, complete: false };
      }
      draw(y);
    }
    this.resumeRow = 0;
    return { text, complete: true };
  }

  destroy(): void {
    this.screen.destroy();
  }
}

/**
 * Removes the sequences that set a scroll region. Otherwise blessed would leave scrolling limited to the last height
 * that it knew.
 */
function withoutScrollRegion(text: string): string {
  return text
    .split('\x1b')
    .filter((piece) => !/^\[\d+;\d+r$/.test(piece))
    .join('\x1b');
}

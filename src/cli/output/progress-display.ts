import { sanitizeText } from '../../formats/text.js';
import { truncateText } from '../../render/text/text-width.js';
import { isInteractiveTerminal } from '../../system/interactive-terminal.js';
import { printToStderr } from './print.js';

const REDRAW_INTERVAL_MS = 200;
/** In a log file every update adds a line, so updates are less frequent. */
const LOG_INTERVAL_MS = 30_000;

/**
 * Shows progress on standard error. On a terminal the lines are redrawn in place. Otherwise only the first line is
 * logged, at long intervals.
 */
export class ProgressDisplay {
  private readonly timer: NodeJS.Timeout;
  private shownLines: readonly string[] = [];

  /** Shows the lines until `work` resolves or rejects. */
  static showDuring<T>(lines: () => readonly string[], work: Promise<T>): Promise<T> {
    const progress = new ProgressDisplay(lines);
    return work.finally(() => progress.close());
  }

  constructor(private readonly lines: () => readonly string[]) {
    const isTerminal = isInteractiveTerminal(process.stderr);
    const log = (): void => printToStderr(lines()[0]);
    this.timer = setInterval(isTerminal ? () => this.draw() : log, isTerminal ? REDRAW_INTERVAL_MS : LOG_INTERVAL_MS);
  }

  /** Prints a line that stays, above the lines that are drawn over. */
  warn(line: string): void {
    process.stderr.write(this.eraseSequence);
    this.shownLines = [];
    printToStderr(line);
  }

  close(): void {
    clearInterval(this.timer);
    process.stderr.write(this.eraseSequence);
  }

  private get eraseSequence(): string {
    return this.shownLines.length > 0 ? `\r\x1b[${this.shownLines.length}A\x1b[J` : '';
  }

  private draw(): void {
    const { columns, rows } = process.stderr;
    const all = this.lines().map((line) => truncateText(sanitizeText(line), (columns || 80) - 1, '...'));
    const lines = all.slice(0, Math.max(1, (rows || 24) - 1));
    process.stderr.write(`${this.eraseSequence}${lines.join('\n')}\n`);
    this.shownLines = lines;
  }
}

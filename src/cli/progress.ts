import { isLiveTerminal } from '../files/live-terminal.js';
import { plainText } from '../formats/text.js';
import { clip } from '../view/text-layout.js';
import { warn } from './output.js';

const REDRAW_MS = 200;
/** In a log file there is a new line each time, so it comes seldom. */
const LOG_MS = 30_000;

/** Some lines on standard error that are drawn over as work goes on. In a log, only the first is kept. */
export class Progress {
  private readonly timer: NodeJS.Timeout;
  private shown: readonly string[] = [];

  /** Shows the lines until the work has ended, well or badly. */
  static during<T>(lines: () => readonly string[], work: Promise<T>): Promise<T> {
    const progress = new Progress(lines);
    return work.finally(() => progress.close());
  }

  constructor(private readonly lines: () => readonly string[]) {
    const live = isLiveTerminal(process.stderr);
    const log = (): void => warn(lines()[0]);
    this.timer = setInterval(live ? () => this.draw() : log, live ? REDRAW_MS : LOG_MS);
  }

  /** Prints a line that stays, above the lines that are drawn over. */
  warn(line: string): void {
    process.stderr.write(this.erasure);
    this.shown = [];
    warn(line);
  }

  close(): void {
    clearInterval(this.timer);
    process.stderr.write(this.erasure);
  }

  private get erasure(): string {
    return this.shown.length > 0 ? `\r\x1b[${this.shown.length}A\x1b[J` : '';
  }

  private draw(): void {
    const { columns, rows } = process.stderr;
    const all = this.lines().map((line) => clip(plainText(line), (columns || 80) - 1, '...'));
    const lines = all.slice(0, Math.max(1, (rows || 24) - 1));
    process.stderr.write(`${this.erasure}${lines.join('\n')}\n`);
    this.shown = lines;
  }
}

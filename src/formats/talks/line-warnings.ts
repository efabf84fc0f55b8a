import type { WarningHandler } from '../input-error.js';
import { sanitizeText } from '../text.js';

const MAX_OTHER_LINES = 12;

/** Collects warnings about lines of a talk. A warning that applies to several lines is reported once, with all of them. */
export class LineWarnings {
  private readonly linesByMessage = new Map<string, Set<number>>();

  /** `line` counts from 0. */
  add(line: number, message: string): void {
    this.linesByMessage.set(message, (this.linesByMessage.get(message) ?? new Set<number>()).add(line + 1));
  }

  /** Reports the warnings in the order of their first lines. */
  report(file: string, onWarning: WarningHandler): void {
    const warnings = [...this.linesByMessage].map(([message, lines]) => ({
      message,
      lines: [...lines].sort((a, b) => a - b),
    }));
    for (const { message, lines } of warnings.sort((a, b) => a.lines[0] - b.lines[0])) {
      const [first, ...others] = lines;
      const more = others.length > MAX_OTHER_LINES ? ` and ${others.length - MAX_OTHER_LINES} more` : '';
      const list = `${others.length > 1 ? 'lines' : 'line'} ${others.slice(0, MAX_OTHER_LINES).join(', ')}${more}`;
      onWarning(`${file}:${first}:1: ${sanitizeText(message)}${others.length > 0 ? ` Also on ${list}.` : ''}`);
    }
  }
}

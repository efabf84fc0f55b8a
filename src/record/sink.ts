import { formatNumber } from '../formats/numbers.js';

/** Where a recording goes. */
export interface Sink {
  write(content: Uint8Array | string): void;
  /** Has another program fill a file with this ending, and returns its size. */
  writeFrom(ending: string, make: (path: string) => Promise<void>): Promise<number>;
}

/** What there is to tell of a file that has been written. */
export interface Receipt {
  /** Such as its length and size. */
  readonly facts: readonly string[];
  /** Letters that no font had. */
  readonly missing: readonly string[];
}

export function kilobytes(bytes: number): string {
  return `${formatNumber(Math.ceil(bytes / 1000), 0)} KB`;
}

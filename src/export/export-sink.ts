import { formatNumber } from '../formats/format-numbers.js';

/** Where an exported file is written. */
export interface ExportSink {
  write(content: Uint8Array | string): void;
  /**
   * Lets another program fill a temporary file with this extension, and then writes its contents. Returns the size in
   * bytes.
   */
  writeViaTempFile(extension: string, fillFile: (path: string) => Promise<void>): Promise<number>;
}

/** What to tell the user about a file that has been exported. */
export interface ExportSummary {
  /** Short phrases, such as its duration and its size. */
  readonly details: readonly string[];
  /** The characters that no font had. */
  readonly missingCharacters: readonly string[];
}

export function formatKilobytes(bytes: number): string {
  return `${formatNumber(Math.ceil(bytes / 1000), 0)} KB`;
}

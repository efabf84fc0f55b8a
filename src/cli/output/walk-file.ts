import { InputError } from '../../formats/input-error.js';
import { isRecordedPathFile } from '../../formats/options/run-options.js';
import type { Walk } from '../../playback/walk/walk.js';
import { buildTrialResult } from '../../run/run-trials.js';
import { OutputDestination } from './output-destination.js';
import { printUnsavedText } from './print.js';

/** Saves a person's walks, one per line, in the format of `run --json --path`. */
export class WalkFile {
  readonly destination: OutputDestination;
  /** The name of each walk in the file. */
  readonly names: string[] = [];
  private text = '';
  private writtenText = '';

  constructor(path: string) {
    this.destination = new OutputDestination(path);
    if (this.destination.kind === 'file' && !isRecordedPathFile(path)) {
      throw new InputError('the name must end in .json, so that --algo can take it.');
    }
  }

  /**
   * Adds a walk, and returns an error message if it could not be saved. A stream is not written to until `close`,
   * because it may be the terminal that shows the screen.
   */
  save(walk: Walk): string | undefined {
    if (walk.moves === 0) return undefined;
    const algorithm = this.names.length === 0 ? 'you' : `you-${this.names.length + 1}`;
    const result = buildTrialResult(walk.agent, walk.setup, walk.arrived ? 'solved' : 'limit');
    this.names.push(algorithm);
    this.text += `${JSON.stringify({ ...result, algorithm, path: walk.points })}\n`;
    try {
      if (this.destination.kind === 'file') this.write();
      return undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return `Not saved: ${error.message}`;
    }
  }

  /** Writes any unsaved walks, or prints them if that fails. Call it after the screen has closed. */
  close(): void {
    try {
      if (this.writtenText !== this.text) this.write();
    } catch (error) {
      printUnsavedText('your path', this.text.trimEnd());
      throw error;
    }
  }

  private write(): void {
    this.destination.write(this.text);
    this.writtenText = this.text;
  }
}

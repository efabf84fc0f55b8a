import { InputError } from '../formats/input-error.js';
import { isRecording } from '../formats/run-options.js';
import type { Walk } from '../playback/walk.js';
import { resultOf } from '../run/results.js';
import { Destination } from './destination.js';
import { showUnsaved } from './output.js';

/** Keeps a person's walks as `run --json --path` would write them, a line each. */
export class WalkFile {
  readonly destination: Destination;
  /** What each walk is called in the file. */
  readonly names: string[] = [];
  private text = '';
  private written = '';

  constructor(path: string) {
    this.destination = new Destination(path);
    if (this.destination.kind === 'file' && !isRecording(path)) {
      throw new InputError('the name must end in .json, so that --algo can take it.');
    }
  }

  /** Returns what went wrong, if anything. A stream waits for `close`, because it may be the screen. */
  keep(walk: Walk): string | undefined {
    if (walk.moves === 0) return undefined;
    const algorithm = this.names.length === 0 ? 'you' : `you-${this.names.length + 1}`;
    const result = resultOf(walk.agent, walk.setup, walk.arrived ? 'solved' : 'limit');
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

  /** For when the screen has closed. */
  close(): void {
    try {
      if (this.written !== this.text) this.write();
    } catch (error) {
      showUnsaved('your path', this.text.trimEnd());
      throw error;
    }
  }

  private write(): void {
    this.destination.write(this.text);
    this.written = this.text;
  }
}

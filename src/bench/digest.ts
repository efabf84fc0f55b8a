import type { Hash } from 'node:crypto';
import { EXPERIMENT_LENGTH } from '../formats/results.js';

/** A hash as a results file has it. The letter keeps a spreadsheet from taking it for a number. */
export function digestOf(hash: Hash): string {
  return `x${hash.digest('hex')}`.slice(0, EXPERIMENT_LENGTH);
}

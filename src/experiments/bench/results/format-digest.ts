import type { Hash } from 'node:crypto';
import { EXPERIMENT_DIGEST_LENGTH } from '../../../formats/results/result-row.js';

/**
 * Shortens a hash to the form used in results files. The leading letter stops spreadsheets from reading it as a number.
 */
export function formatDigest(hash: Hash): string {
  return `x${hash.digest('hex')}`.slice(0, EXPERIMENT_DIGEST_LENGTH);
}

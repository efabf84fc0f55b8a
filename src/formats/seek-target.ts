/**
 * A place in a run, as a user names it: a move of a trial, the end of the run, or `parting`, where the agents' paths
 * first differ. A move of Infinity means the end of that trial.
 */
export type SeekTarget = { readonly trial: number; readonly move: number } | 'end' | 'parting';

/** Parses `MOVE`, `TRIAL:MOVE`, `TRIAL:end`, `end` or `parting`. Returns undefined for any other text. */
export function parseSeekTarget(text: string, defaultTrial = 1): SeekTarget | undefined {
  const word = text.toLowerCase();
  if (word === 'end' || word === 'parting') return word;
  const [whole, trial = defaultTrial, move] = /^(?:([1-9]\d*):)?(\+?\d+(?:\.0*)?|end)$/.exec(word) ?? [];
  return whole ? { trial: Number(trial), move: move === 'end' ? Infinity : Number(move) } : undefined;
}

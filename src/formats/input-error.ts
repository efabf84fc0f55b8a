import { distance } from 'fastest-levenshtein';

/** A wrong call or a bad file. Its message is meant for the person, and no stack trace is shown. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Hears of something in a file that may not have been read as its author meant. */
export type OnNote = (note: string) => void;

/** An error at a place in a file. Lines and columns count from 1. */
export function errorAt(file: string, line: number, column: number, cause: string): InputError {
  return new InputError(`${file}:${line}:${column}: ${cause}`);
}

/** Runs `read`, and puts `place` before the message of any InputError from it. */
export function within<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw placed(place, error);
  }
}

/** An InputError with `place` before its message, or any other error as it is. */
export function placed(place: string, error: unknown): unknown {
  return error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
}

/** The choice that `word` is most likely a slip for, if any is near enough. */
export function nearest(word: string, choices: readonly string[]): string | undefined {
  let best: string | undefined;
  let least = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const choice of choices) {
    const edits = distance(word.toLowerCase(), choice.toLowerCase());
    if (edits < least && edits < choice.length) [best, least] = [choice, edits];
  }
  return best;
}

/** Says that `word` is no `kind`, with the likely slip and all the choices. */
export function unknown(
  kind: string,
  word: string,
  choices: readonly string[],
  guess = nearest(word, choices),
): string {
  return `unknown ${kind} ${quote(word)}.${guess ? ` Did you mean "${guess}"?` : ''} Choose from: ${choices.join(', ')}.`;
}

/** Someone's text, short enough for a message. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

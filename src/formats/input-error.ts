import { distance } from 'fastest-levenshtein';

/**
 * An error caused by bad input, such as a wrong argument or an invalid file. Its message is written for the user, and
 * is shown without a stack trace.
 */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** An InputError that knows where the bad input is. Its message begins with that location. */
export class LocatedInputError extends InputError {
  constructor(
    /** Usually `file:line:column`, but it can be any prefix, such as the name of a flag. */
    readonly location: string,
    cause: string,
  ) {
    super(`${location}: ${cause}`);
  }
}

/** Receives a warning about input that may not have been read as its author intended. */
export type WarningHandler = (warning: string) => void;

/** Creates an error for a location in a file. Lines and columns count from 1. */
export function errorAt(file: string, line: number, column: number, cause: string): InputError {
  return new LocatedInputError(`${file}:${line}:${column}`, cause);
}

/** Runs `read`. If it throws an InputError, puts `prefix` and a colon before the message. */
export function withErrorPrefix<T>(prefix: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw prefixError(prefix, error);
  }
}

/** Returns an InputError with `prefix` and a colon before its message. Any other error is returned unchanged. */
export function prefixError(prefix: string, error: unknown): unknown {
  return error instanceof InputError ? new LocatedInputError(prefix, error.message) : error;
}

/** Returns the choice that `word` is most likely a misspelling of, or undefined if none is close enough. */
export function closestMatch(word: string, choices: readonly string[]): string | undefined {
  let best: string | undefined;
  let least = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const choice of choices) {
    const edits = distance(word.toLowerCase(), choice.toLowerCase());
    if (edits < least && edits < choice.length) [best, least] = [choice, edits];
  }
  return best;
}

/** Returns a message that says `word` is not a known `kind`, suggests the closest match, and lists all the choices. */
export function unknownChoiceMessage(
  kind: string,
  word: string,
  choices: readonly string[],
  guess = closestMatch(word, choices),
): string {
  return `unknown ${kind} ${quote(word)}.${guess ? ` Did you mean "${guess}"?` : ''} Choose from: ${choices.join(', ')}.`;
}

/** Puts a user's text in quotation marks for a message, and shortens it if it is long. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

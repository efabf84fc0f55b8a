import { InputError, type OnNote } from '../formats/input-error.js';

/** Where a talk's files may not have been read as their author meant. */
export class Remarks {
  readonly all: string[] = [];
  private readonly suspects: { readonly note: string; readonly mayCause: (refusal: string) => boolean }[] = [];

  readonly add: OnNote = (note) => void this.all.push(note);

  /** Hears of notes that may be the cause of some refusals. */
  suspectedOf(mayCause: (refusal: string) => boolean): OnNote {
    return (note) => {
      this.add(note);
      this.suspects.push({ note, mayCause });
    };
  }

  /** A refusal, with just those notes that may be its cause. */
  explain(error: InputError): InputError {
    const notes = this.suspects.filter(({ mayCause }) => mayCause(error.message)).map(({ note }) => note);
    return notes.length > 0 ? new InputError(`${error.message} (${notes.join(' ')})`) : error;
  }
}

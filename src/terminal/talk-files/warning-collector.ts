import { InputError, type WarningHandler } from '../../formats/input-error.js';

/** Collects warnings while a talk loads, and adds the relevant ones to the error if loading fails. */
export class WarningCollector {
  readonly all: string[] = [];
  private readonly possibleCauses: {
    readonly warning: string;
    readonly mayCause: (errorMessage: string) => boolean;
  }[] = [];

  readonly add: WarningHandler = (warning) => void this.all.push(warning);

  /**
   * Returns a callback that collects warnings, and records them as possible causes of any error that `mayCause`
   * accepts.
   */
  collectAsPossibleCause(mayCause: (errorMessage: string) => boolean): WarningHandler {
    return (warning) => {
      this.add(warning);
      this.possibleCauses.push({ warning, mayCause });
    };
  }

  /** Returns the error with the warnings that may have caused it appended to its message. */
  addCausesTo(error: InputError): InputError {
    const causes = this.possibleCauses.filter(({ mayCause }) => mayCause(error.message)).map(({ warning }) => warning);
    return causes.length > 0 ? new InputError(`${error.message} (${causes.join(' ')})`) : error;
  }
}

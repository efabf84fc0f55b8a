import { InputError, LocatedInputError, type WarningHandler } from '../../formats/input-error.js';

/** Collects warnings while a talk loads, and adds the relevant ones to the error if loading fails. */
export class WarningCollector {
  readonly all: string[] = [];
  private readonly possibleCauses: { readonly warning: string; readonly locations: readonly string[] }[] = [];

  readonly add: WarningHandler = (warning) => void this.all.push(warning);

  /** Adds warnings that may explain an error whose location begins with any of `locations`. */
  addPossibleCauses(warnings: readonly string[], locations: readonly string[]): void {
    for (const warning of warnings) {
      this.add(warning);
      this.possibleCauses.push({ warning, locations });
    }
  }

  /** Returns the error with the warnings that may have caused it appended to its message. */
  addCausesTo(error: InputError): InputError {
    if (!(error instanceof LocatedInputError)) return error;
    const causes = this.possibleCauses
      .filter(({ locations }) => locations.some((each) => error.location.startsWith(each)))
      .map(({ warning }) => warning);
    return causes.length > 0 ? new InputError(`${error.message} (${causes.join(' ')})`) : error;
  }
}

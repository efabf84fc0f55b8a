import { spelled } from '../formats/arguments.js';
import { InputError } from '../formats/input-error.js';
import { takesIn } from '../formats/recording.js';
import { builtInAlgorithm } from '../formats/run-options.js';
import { listOf } from '../formats/values.js';
import type { Algorithm } from '../search/algorithm.js';
import { readOwnAgent } from './own-agent.js';
import { recordedAlgorithm } from './recording.js';

/** The library's `algorithm` option: names, agents of the caller's own and recorded paths, alone or in a list. */
export function algorithmsArgument(value: unknown): Algorithm[] {
  const given = [value].flat(2);
  if (!given.some(isObject)) return listOf(spelled(value)).map(builtInAlgorithm);
  return given.flatMap((each) => (isObject(each) ? fromObject(each) : algorithmsArgument(each)));
}

/** A String object, and the like, still stands for its text. */
function isObject(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return value.toString === undefined || value.toString === Object.prototype.toString;
}

function fromObject(given: object): Algorithm {
  if ('path' in given || 'status' in given) {
    const takes = takesIn(given);
    return recordedAlgorithm(takes, takes[0].algorithm ? `${takes[0].algorithm} (recorded)` : 'recorded', 'recorded');
  }
  const name = 'name' in given && typeof given.name === 'string' && given.name.trim() ? given.name : 'own';
  const algorithm = readOwnAgent(given, { id: name, name });
  // The library prints nothing, so what a command would warn of is refused.
  if (algorithm.notes?.length) throw new InputError(algorithm.notes.join(' '));
  return algorithm;
}

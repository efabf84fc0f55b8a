import { InputError, quote } from '../formats/input-error.js';
import { takesIn } from '../formats/recording.js';
import { builtInAlgorithm, isAlgorithmFile, isRecording } from '../formats/run-options.js';
import { listOf } from '../formats/values.js';
import type { Algorithm } from '../search/algorithm.js';
import { spelled } from './arguments.js';
import { readOwnAgent } from './own-agent.js';
import { recordedAlgorithm } from './recording.js';

/** The library's `algorithm` option: names, agents of the caller's own and recorded paths, alone or in a list. */
export function algorithmsArgument(value: unknown): Algorithm[] {
  const given = [value].flat(2);
  if (given.some((each) => typeof each === 'function')) {
    throw new InputError('expected a name or an agent, not a function. Put it in an object, as in { select }.');
  }
  if (!given.some(isObject)) return listOf(spelled(value)).map(fromName);
  const objects = [...new Set(given.filter(isObject))];
  const builtIn = given.map((each) => (isObject(each) ? [] : algorithmsArgument(each)));
  const own = withDistinctIds(objects.map(fromObject), builtIn.flat());
  return given.flatMap((each, i) => (isObject(each) ? own[objects.indexOf(each)] : builtIn[i]));
}

/** Results go by id, so an agent whose id is taken gets a number: `Mine`, `Mine (2)`. */
function withDistinctIds(own: readonly Algorithm[], builtIn: readonly Algorithm[]): Algorithm[] {
  const taken = new Set(builtIn.map(({ id }) => id));
  return own.map((algorithm) => {
    let suffix = '';
    for (let number = 2; taken.has(algorithm.id + suffix); number++) suffix = ` (${number})`;
    taken.add(algorithm.id + suffix);
    return { ...algorithm, id: algorithm.id + suffix, name: algorithm.name + suffix };
  });
}

/** A String object, and the like, still stands for its text. */
function isObject(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return value.toString === undefined || value.toString === Object.prototype.toString;
}

function fromName(text: string): Algorithm {
  if (!isAlgorithmFile(text)) return builtInAlgorithm(text);
  const instead = isRecording(text) ? 'Read it, and give the object' : 'Import it, and give the module';
  throw new InputError(`${quote(text)} is a file, which is loaded only from the command line. ${instead} itself.`);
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

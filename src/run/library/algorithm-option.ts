import type { Algorithm } from '../../engine/search/algorithm.js';
import { InputError, quote } from '../../formats/input-error.js';
import { isAlgorithmFile, isRecordedPathFile, parseBuiltInAlgorithm } from '../../formats/options/run-options.js';
import { parseList } from '../../formats/parse-values.js';
import { toRecordedTrials } from '../../formats/results/recorded-trials.js';
import { loadAgentDefinition } from '../load-agent-definition.js';
import { createRecordedAlgorithm } from '../recorded-algorithm.js';
import { toOptionText } from './arguments.js';

/**
 * Parses the library's `algorithm` option: a built-in name, a custom definition or a recorded path, or a list of these.
 */
export function parseAlgorithmOption(value: unknown): Algorithm[] {
  const input = [value].flat(2);
  if (input.some((each) => typeof each === 'function')) {
    throw new InputError('expected a name or an agent, not a function. Put it in an object, as in { select }.');
  }
  if (!input.some(isNonTextObject)) return parseList(toOptionText(value)).map(algorithmFromName);
  const objects = [...new Set(input.filter(isNonTextObject))];
  const builtIn = input.map((each) => (isNonTextObject(each) ? [] : parseAlgorithmOption(each)));
  const own = withDistinctIds(objects.map(algorithmFromObject), builtIn.flat());
  return input.flatMap((each, i) => (isNonTextObject(each) ? own[objects.indexOf(each)] : builtIn[i]));
}

/** Results are keyed by id, so an agent with a repeated id gets a number: `Mine`, `Mine (2)`. */
function withDistinctIds(own: readonly Algorithm[], builtIn: readonly Algorithm[]): Algorithm[] {
  const taken = new Set(builtIn.map(({ id }) => id));
  return own.map((algorithm) => {
    let suffix = '';
    for (let number = 2; taken.has(algorithm.id + suffix); number++) suffix = ` (${number})`;
    taken.add(algorithm.id + suffix);
    return { ...algorithm, id: algorithm.id + suffix, name: algorithm.name + suffix };
  });
}

/**
 * Whether a value is an object without its own `toString`. Objects that have one, such as a String object, are treated
 * as text.
 */
function isNonTextObject(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return value.toString === undefined || value.toString === Object.prototype.toString;
}

function algorithmFromName(text: string): Algorithm {
  if (!isAlgorithmFile(text)) return parseBuiltInAlgorithm(text);
  const advice = isRecordedPathFile(text) ? 'Read it, and give the object' : 'Import it, and give the module';
  throw new InputError(`${quote(text)} is a file, which is loaded only from the command line. ${advice} itself.`);
}

function algorithmFromObject(input: object): Algorithm {
  if ('path' in input || 'status' in input) {
    const trials = toRecordedTrials(input);
    return createRecordedAlgorithm(
      trials,
      trials[0].algorithm ? `${trials[0].algorithm} (recorded)` : 'recorded',
      'recorded',
    );
  }
  const name = 'name' in input && typeof input.name === 'string' && input.name.trim() ? input.name : 'own';
  const algorithm = loadAgentDefinition(input, { id: name, name });
  // The library prints nothing, so a problem that a command would only warn about is an error here.
  if (algorithm.warnings?.length) throw new InputError(algorithm.warnings.join(' '));
  return algorithm;
}

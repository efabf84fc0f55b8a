import { InputError, nearest, quote, unknown } from '../formats/input-error.js';
import { formatFactor, formatNumber } from '../formats/numbers.js';
import type { Lane } from '../playback/lane.js';
import { END, type Moment } from '../playback/moment.js';
import type { Algorithm } from '../search/algorithm.js';
import { cellName } from '../world/cell-names.js';
import type { Rehearsal } from './rehearsal.js';

// Figures in a caption, such as {aLSS.moves}. They come from the run, so they cannot go stale.

type Value = number | string;

/** A name in braces, or the ratio of two. Doubled braces stand for themselves. */
const NAME = '[\\p{L}\\d][\\p{L}\\d_.:=*+-]*';
const FIGURE = new RegExp(`\\{(\\{)?\\s*(?=[^{}]{0,9}\\p{L})(${NAME})(?:\\s*/\\s*(${NAME}))?\\s*\\}(\\})?`, 'gu');

interface Context {
  readonly run: Rehearsal;
  /** Where the caption is first shown. */
  readonly at: Moment;
}

const OF_THE_RUN = new Map<string, (context: Context) => Value>([
  ['optimal', ({ run }) => optimalOf(run)],
  ['move', ({ run, at }) => run.at(at).move],
  ['trial', ({ run, at }) => run.at(at).trial],
  ['trials', ({ run }) => run.at(END).trial],
]);

function optimalOf({ setup }: Rehearsal): number {
  if (setup.optimal === Infinity)
    throw new InputError('{optimal} has no value: no path leads from the start to a goal.');
  return setup.optimal;
}

const afterTrial =
  (read: (lane: Lane) => number) =>
  ({ run, at }: Context, lane: number): number =>
    read(run.after(at.trial).lanes[lane]);

const OF_AN_AGENT = new Map<string, (context: Context, lane: number) => Value>([
  ['moves', afterTrial(({ agent }) => agent.progress.moves)],
  ['cost', afterTrial(({ agent }) => agent.cost)],
  ['episodes', afterTrial(({ agent }) => agent.progress.episodes)],
  ['expansions', afterTrial(({ agent }) => agent.progress.expansions)],
  ['marked', afterTrial((lane) => lane.tally().marked)],
  ['at', ({ run, at }, lane) => cellName(run.setup.terrain.grid, run.at(at).lanes[lane].agent.progress.at)],
  ['k', ({ run, at }, lane) => run.at(at).lanes[lane].agent.k],
  ['name', ({ run }, lane) => run.setup.rules.algorithms[lane].name],
]);

class UnknownName extends InputError {}

/**
 * Fills in the figures of a text. An unknown name is refused. With `onDoubt`, one that is not plainly a slip stays as
 * it is, and is reported.
 */
export function fillIn(text: string, context: Context, onDoubt?: (doubt: string) => void): string {
  return text.replace(FIGURE, (whole, before = '', name: string, divisor: string | undefined, after = '') => {
    try {
      if (before && after) return onDoubt && !looksMeant(name, context) ? whole : whole.slice(1, -1);
      const value = valueNamed(name, context);
      if (divisor) return before + ratioOf(value, valueNamed(divisor, context), whole) + after;
      return before + (typeof value === 'number' ? formatNumber(value) : value) + after;
    } catch (error) {
      if (!(error instanceof UnknownName)) throw error;
      if (!onDoubt || looksMeant(name, context)) {
        throw new InputError(`${error.message} To show the braces, double them: {${whole}}.`);
      }
      onDoubt(`${quote(whole)} is no figure of the run, so it is shown as it is.`);
      return whole;
    }
  });
}

function looksMeant(name: string, { run }: Context): boolean {
  const [agent, figure] = partsOf(name);
  if (agent === undefined) return name.length > 4 && nearest(name, [...OF_THE_RUN.keys()]) !== undefined;
  return (figure.length > 2 && OF_AN_AGENT.has(figure)) || lanesNamed(agent, run.setup.rules.algorithms).length > 0;
}

function partsOf(name: string): [agent: string | undefined, figure: string] {
  const dot = name.lastIndexOf('.');
  return [dot < 0 ? undefined : name.slice(0, dot), name.slice(dot + 1).toLowerCase()];
}

function ratioOf(value: Value, divisor: Value, whole: string): string {
  const ratio = typeof value === 'number' && typeof divisor === 'number' ? value / divisor : Number.NaN;
  if (!Number.isFinite(ratio)) throw new InputError(`${whole} has no value: it is ${value} divided by ${divisor}.`);
  return formatFactor(ratio);
}

function valueNamed(name: string, context: Context): Value {
  const { algorithms } = context.run.setup.rules;
  const [agent, figure] = partsOf(name);
  const ofRun = agent === undefined && OF_THE_RUN.get(figure);
  if (ofRun) return ofRun(context);
  const ofAgent = OF_AN_AGENT.get(figure);
  const agents = algorithms.map(({ id }) => shortId(id));
  if (!ofAgent) {
    const names = [...(agent === undefined ? OF_THE_RUN.keys() : []), ...OF_AN_AGENT.keys()];
    throw new UnknownName(unknown('figure', name.slice(name.length - figure.length), names));
  }
  const lanes = agent === undefined ? [...algorithms.keys()] : lanesNamed(agent, algorithms);
  if (lanes.length === 0) throw new UnknownName(`in this scene, ${unknown('algorithm', agent ?? '', agents)}`);
  const values = new Set(lanes.map((lane) => ofAgent(context, lane)));
  if (values.size === 1) return [...values][0];
  const example = agent === undefined ? agents[0] : lanes[0] + 1;
  throw new UnknownName(`{${name}} differs between the agents. Say whose it is, as in {${example}.${figure}}.`);
}

/** A module goes by its file's name. */
function shortId(id: string): string {
  return id.replace(/^.*[\\/]|\.([cm]?[jt]s|jsonl?)(?=:|$)/g, '');
}

/** Whether a talk may call an algorithm this. */
export function goesBy({ id, name }: Algorithm, word: string): boolean {
  const plain = (text: string): string => text.toLowerCase().replace(/[\s*-]/g, '');
  return [shortId(id).split(':')[0], shortId(id), name].some((each) => plain(each) === plain(shortId(word)));
}

/** By the number of its pane, by its very id, or else by any name that it goes by. */
function lanesNamed(word: string, algorithms: readonly Algorithm[]): number[] {
  const tests = [
    (_: Algorithm, lane: number) => word === String(lane + 1),
    ({ id }: Algorithm) => shortId(id).toLowerCase() === word.toLowerCase(),
    (algorithm: Algorithm) => goesBy(algorithm, word) || goesBy(algorithm.tuned?.plain ?? algorithm, word),
  ];
  const found = tests.map((test) => algorithms.flatMap((algorithm, lane) => (test(algorithm, lane) ? lane : [])));
  return found.find((lanes) => lanes.length > 0) ?? [];
}

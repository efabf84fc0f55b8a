import { lookaheadValue } from '../formats/run-options.js';
import { tieOrder } from '../world/moves.js';
import type { Rules } from './setup.js';

/** The flags that give a run these rules, on a level with no header. */
export function flagsFor(rules: Omit<Rules, 'algorithms'>): (string | number)[] {
  const { lookahead, heuristic, sight, moves, cutCorners, known, trials, seed } = rules;
  return [
    ...['-k', lookaheadValue(lookahead), '--moves', moves],
    ...(rules.ties.length > 0 ? ['--ties', tieOrder(rules).join()] : []),
    ...(heuristic === 'grid' ? [] : ['--heuristic', heuristic]),
    ...(sight === 0 ? [] : ['--sight', sight]),
    ...(cutCorners ? ['--cut-corners'] : []),
    ...(known ? ['--known'] : []),
    ...(trials === 1 ? [] : ['--trials', trials]),
    ...(seed === 1 ? [] : ['--seed', seed]),
  ];
}

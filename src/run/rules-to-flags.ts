import { tieOrder } from '../engine/world/moves.js';
import { serializeLookahead } from '../formats/options/run-options.js';
import type { RunRules } from './setup.js';

/** Returns the command-line flags that reproduce these rules on a level that has no header. */
export function rulesToFlags(rules: Omit<RunRules, 'algorithms'>): (string | number)[] {
  const { lookahead, heuristic, sight, moves, cutCorners, known, trials, seed } = rules;
  return [
    ...['-k', serializeLookahead(lookahead), '--moves', moves],
    ...(rules.ties.length > 0 ? ['--ties', tieOrder(rules).join()] : []),
    ...(heuristic === 'grid' ? [] : ['--heuristic', heuristic]),
    ...(sight === 0 ? [] : ['--sight', sight]),
    ...(cutCorners ? ['--cut-corners'] : []),
    ...(known ? ['--known'] : []),
    ...(trials === 1 ? [] : ['--trials', trials]),
    ...(seed === 1 ? [] : ['--seed', seed]),
  ];
}

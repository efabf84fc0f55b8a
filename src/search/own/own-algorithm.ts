import type { Algorithm, Parameters } from '../algorithm.js';
import type { Estimate } from '../heuristic.js';
import { GuardedPlanner } from '../planners/guarded.js';
import { LookaheadPlanner, type Recipe } from '../planners/lookahead-planner.js';
import { CheckedSurroundings } from './contexts.js';
import type { AgentDefinition } from './definition.js';
import { type Blame, Host, shown } from './host.js';
import { OwnRules } from './own-rules.js';
import { WholePlanner } from './whole-planner.js';

export interface OwnAgent {
  readonly id: string;
  readonly name: string;
  readonly definition: AgentDefinition;
  /** Its own, with their defaults. */
  readonly parameters: Parameters;
  /** Where a rule that is left out comes from. */
  readonly base: Algorithm;
  readonly recipe: Recipe;
  readonly blame: Blame;
}

export function isWholePlanner({ nextMove, select, learn, expansionOrder }: AgentDefinition): boolean {
  return nextMove !== undefined && !(select || learn || expansionOrder);
}

/** Someone's own hooks as an algorithm. */
export function ownAlgorithm({ id, name, definition, parameters: own, base, recipe, blame }: OwnAgent): Algorithm {
  const firstH: Algorithm['firstH'] =
    definition.firstH && ((situation, parameters) => ownEstimate(new Host(definition, situation, parameters, blame)));
  if (isWholePlanner(definition)) {
    const planner: Algorithm['planner'] = (situation, parameters) =>
      new WholePlanner(new Host(definition, situation, parameters, blame));
    return { id, name, parameters: own, firstH, planner };
  }

  const weighted = base.weighted && !definition.learn;
  // An agent with state or chance may well come out of what looks like a circle.
  const Kind = recipe.Kind === GuardedPlanner ? LookaheadPlanner : recipe.Kind;
  return {
    id,
    name,
    parameters: { ...(weighted && base.parameters), ...own },
    weighted,
    fixed: base.fixed,
    forgets: base.forgets,
    firstH,
    planner: (situation, parameters) =>
      new OwnRules(
        new Host(definition, situation, parameters, blame),
        { ...recipe, Kind },
        weighted ? Number(parameters.w) : 1,
      ),
  };
}

function ownEstimate(host: Host): Estimate {
  const level = new CheckedSurroundings(host);
  const exact = (h: unknown): number => {
    if (typeof h === 'number' && h >= 0 && h < Infinity) return Math.round(h);
    throw new Error(`it returned ${shown(h)}, which is not a finite number from 0 up`);
  };
  return host.caller('firstH', level, exact);
}

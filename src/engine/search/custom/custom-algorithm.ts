import type { Algorithm, AlgorithmParameters } from '../algorithm.js';
import type { InitialHFunction } from '../heuristic.js';
import { LookaheadPlanner, type LookaheadPlannerSpec } from '../planners/lookahead-planner.js';
import { LoopDetectingPlanner } from '../planners/loop-detecting-planner.js';
import type { AgentDefinition } from './agent-definition.js';
import { CustomRulesPlanner } from './custom-rules-planner.js';
import { CheckedSurroundings } from './hook-contexts.js';
import { describeValue, type HookErrorFactory, HookHost } from './hook-host.js';
import { NextMovePlanner } from './next-move-planner.js';

/** A user's validated definition, with everything else that is needed to make an algorithm from it. */
export interface CustomAlgorithmSpec {
  readonly id: string;
  readonly name: string;
  readonly definition: AgentDefinition;
  /** The parameters that the definition declares, with their defaults. */
  readonly parameters: AlgorithmParameters;
  /** The built-in algorithm that supplies any rule that the definition leaves out. */
  readonly base: Algorithm;
  readonly plannerSpec: LookaheadPlannerSpec;
  readonly createHookError: HookErrorFactory;
}

/** Whether the definition chooses its moves with `nextMove`. That hook is ignored if there is also a lookahead hook. */
export function usesNextMove({ nextMove, select, learn, expansionOrder }: AgentDefinition): boolean {
  return nextMove !== undefined && !(select || learn || expansionOrder);
}

/** Creates an algorithm from a user's hooks. */
export function createCustomAlgorithm({
  id,
  name,
  definition,
  parameters: declaredParameters,
  base,
  plannerSpec,
  createHookError,
}: CustomAlgorithmSpec): Algorithm {
  const firstH: Algorithm['firstH'] =
    definition.firstH &&
    ((context, parameters) => createCustomInitialH(new HookHost(definition, context, parameters, createHookError)));
  if (usesNextMove(definition)) {
    const planner: Algorithm['createPlanner'] = (context, parameters) =>
      new NextMovePlanner(new HookHost(definition, context, parameters, createHookError));
    return { id, name, isCustom: true, parameters: declaredParameters, firstH, createPlanner: planner };
  }

  const weighted = base.weighted && !definition.learn;
  // Do not detect loops for a custom algorithm: with its own state or random numbers, it may escape from what looks
  // like an endless loop.
  const PlannerClass = plannerSpec.PlannerClass === LoopDetectingPlanner ? LookaheadPlanner : plannerSpec.PlannerClass;
  return {
    id,
    name,
    isCustom: true,
    parameters: { ...(weighted && base.parameters), ...declaredParameters },
    weighted,
    fixed: base.fixed,
    forgetsBetweenTrials: base.forgetsBetweenTrials,
    firstH,
    createPlanner: (context, parameters) =>
      new CustomRulesPlanner(
        new HookHost(definition, context, parameters, createHookError),
        { ...plannerSpec, PlannerClass },
        weighted ? Number(parameters.w) : 1,
      ),
  };
}

function createCustomInitialH(host: HookHost): InitialHFunction {
  const level = new CheckedSurroundings(host);
  const checkH = (h: unknown): number => {
    if (typeof h === 'number' && h >= 0 && h < Infinity) return Math.round(h);
    throw new Error(`it returned ${describeValue(h)}, which is not a finite number of 0 or more`);
  };
  return host.bindHook('firstH', level, checkH);
}

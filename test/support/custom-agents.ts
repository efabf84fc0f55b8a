import * as backtracking from '../../docs/examples/backtracking.mjs';
import * as randomTies from '../../docs/examples/random-ties.mjs';
import * as visitCounts from '../../docs/examples/visit-counts.mjs';
import * as wallFollower from '../../docs/examples/wall-follower.mjs';
import { loadAgentDefinition } from '../../src/run/load-agent-definition.js';

export const EXAMPLE_AGENTS = { backtracking, randomTies, visitCounts, wallFollower };

export const customAgent = (definition) => loadAgentDefinition(definition, { id: 'own', name: 'own' });

/** JavaScript that blocks its thread for a while, like slow code, but leaves the processor free for other tests. */
export const blockFor = (ms) => `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${ms});`;

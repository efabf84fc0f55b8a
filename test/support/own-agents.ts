import * as backtracking from '../../docs/examples/backtracking.mjs';
import * as randomTies from '../../docs/examples/random-ties.mjs';
import * as visitCounts from '../../docs/examples/visit-counts.mjs';
import * as wallFollower from '../../docs/examples/wall-follower.mjs';
import { readOwnAgent } from '../../src/run/own-agent.js';

export const EXAMPLES = { backtracking, randomTies, visitCounts, wallFollower };

export const ownAgent = (definition) => readOwnAgent(definition, { id: 'own', name: 'own' });

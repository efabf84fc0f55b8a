#!/usr/bin/env node
import { checkNode } from './node-version.mjs';

checkNode();

/** Node's own status for an `await` that nothing will settle, as in a module of someone's own. */
const stuck = (): never => process.exit(13);
process.on('beforeExit', stuck);
// An old Node would stop before the check at a plain import that it lacks, or at a top-level `await`.
void import('./program.js').then(() => process.off('beforeExit', stuck));

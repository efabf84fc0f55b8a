// A worker that does a single run of a custom module that keeps state between runs. In a new thread the module and its
// imports are loaded afresh, so earlier runs cannot affect this one.
import { parentPort, workerData } from 'node:worker_threads';
import { createSeededRandom } from '../../../engine/world/random.js';
import { measureRun, type RunBatch } from './measure-run.js';

const batch: RunBatch = workerData;
const [run] = batch.runs;
const random = createSeededRandom(run.config.fixed.seed ?? batch.rules.seed);
Math.random = () => random(2 ** 32) / 2 ** 32;
parentPort?.postMessage(await measureRun(batch, run));

// One run of a module that keeps state outside its runs. Here it and its imports are new, whatever ran before.
import { parentPort, workerData } from 'node:worker_threads';
import { seededRandom } from '../world/random.js';
import { type Batch, measure } from './measure.js';

const batch: Batch = workerData;
const [run] = batch.runs;
const random = seededRandom(run.variant.fixed.seed ?? batch.seed);
Math.random = () => random(2 ** 32) / 2 ** 32;
parentPort?.postMessage(await measure(batch, run));

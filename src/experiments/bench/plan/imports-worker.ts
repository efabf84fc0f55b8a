// A worker that imports one module and replies with the path of every file that was loaded as a result.
import { createRequire, register } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MessageChannel, parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { trackChildProcesses } from '../../../system/child-processes.js';

trackChildProcesses();
const { port1: receivePort, port2: sendPort } = new MessageChannel();
register('./imports-hooks.js', import.meta.url, { data: sendPort, transferList: [sendPort] });
await import(pathToFileURL(resolve(workerData)).href);

// Files loaded with `require` bypass the hooks, so they are read from its cache.
const files = new Set(Object.keys(createRequire(import.meta.url).cache));
for (let next = receiveMessageOnPort(receivePort); next; next = receiveMessageOnPort(receivePort)) {
  if (next.message.startsWith('file:')) files.add(fileURLToPath(next.message));
}
parentPort?.postMessage([...files]);

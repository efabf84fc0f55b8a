// Loads one module, and answers with every file that was loaded for it.
import { createRequire, register } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MessageChannel, parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { trackChildProcesses } from '../files/child-processes.js';

trackChildProcesses();
const { port1: inbox, port2: outbox } = new MessageChannel();
register('./imports-hooks.js', import.meta.url, { data: outbox, transferList: [outbox] });
await import(pathToFileURL(resolve(workerData)).href);

// `require` passes the hooks by.
const files = new Set(Object.keys(createRequire(import.meta.url).cache));
for (let next = receiveMessageOnPort(inbox); next; next = receiveMessageOnPort(inbox)) {
  if (next.message.startsWith('file:')) files.add(fileURLToPath(next.message));
}
parentPort?.postMessage([...files]);

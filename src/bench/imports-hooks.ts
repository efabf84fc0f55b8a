// Node's loader calls these, in a thread of its own.
import type { InitializeHook, LoadHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';

let outbox: MessagePort;

export const initialize: InitializeHook<MessagePort> = (port) => {
  outbox = port;
};

export const load: LoadHook = (url, context, nextLoad) => {
  outbox.postMessage(url);
  return nextLoad(url, context);
};

// Module loader hooks that report the URL of every module that is loaded. Node calls them in a separate thread.
import type { InitializeHook, LoadHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';

let reportPort: MessagePort;

export const initialize: InitializeHook<MessagePort> = (port) => {
  reportPort = port;
};

export const load: LoadHook = (url, context, nextLoad) => {
  reportPort.postMessage(url);
  return nextLoad(url, context);
};

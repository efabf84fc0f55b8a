import { constants } from 'node:os';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Resolves when the process first receives a signal to stop, so that it can shut down cleanly. A second signal ends the
 * process.
 */
export function waitForStopSignal(): Promise<(typeof STOP_SIGNALS)[number]> {
  return new Promise((resolve) => {
    const onSignal = (signal: (typeof STOP_SIGNALS)[number]): void => {
      // Keep listening briefly. Under `npm run`, one Ctrl-C arrives twice: once from the terminal, and once forwarded
      // by npm.
      setTimeout(() => {
        for (const each of STOP_SIGNALS) process.off(each, onSignal);
      }, 500).unref();
      resolve(signal);
    };
    for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
  });
}

export function signalExitStatus(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}

/**
 * Arranges for `cleanUp` to run if the process exits or is ended by a signal. Returns a function that runs it at once
 * and cancels that arrangement.
 */
export function registerCleanUp(cleanUp: () => void): () => void {
  const cleanUpNow = (): void => {
    process.off('exit', cleanUpNow);
    for (const signal of STOP_SIGNALS) process.off(signal, onSignal);
    cleanUp();
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    // If there is another listener, this signal will not end the process, so it is too early to clean up.
    if (process.listenerCount(signal) > 1) return;
    cleanUpNow();
    process.kill(process.pid, signal);
  };
  process.on('exit', cleanUpNow);
  for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
  return cleanUpNow;
}

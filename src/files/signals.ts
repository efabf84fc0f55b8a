import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Settles when the process is first asked to stop, so that it can finish properly. A second signal ends it. */
export function untilSignal(): Promise<(typeof SIGNALS)[number]> {
  return new Promise((resolve) => {
    const onSignal = (signal: (typeof SIGNALS)[number]): void => {
      // Under `npm run`, one Ctrl-C arrives twice: from the terminal, and passed on by npm.
      setTimeout(() => {
        for (const each of SIGNALS) process.off(each, onSignal);
      }, 500).unref();
      resolve(signal);
    };
    for (const signal of SIGNALS) process.on(signal, onSignal);
  });
}

export function exitStatusFor(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}

/** Returns what runs `cleanUp` now. Until that is called, it runs if the process exits or a signal ends it. */
export function beforeEnding(cleanUp: () => void): () => void {
  const now = (): void => {
    process.off('exit', now);
    for (const signal of SIGNALS) process.off(signal, onSignal);
    cleanUp();
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    // With another listener, the signal does not end the process.
    if (process.listenerCount(signal) > 1) return;
    now();
    process.kill(process.pid, signal);
  };
  process.on('exit', now);
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return now;
}

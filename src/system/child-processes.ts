import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { BroadcastChannel, isMainThread, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';

interface ChildEvent {
  readonly pid: number;
  readonly isRunning: boolean;
}

const CHANNEL = 'rtsim:child-processes';
let isTracking = false;

/**
 * Makes sure that the child processes that users' modules start from now on are ended when rtsim exits. One that was
 * left running would hold rtsim's output pipe open. Call this in the main thread first, and then in each worker.
 */
export function trackChildProcesses(): void {
  if (isTracking) return;
  isTracking = true;
  if (isMainThread) killChildrenOnExit();
  const channel = new BroadcastChannel(CHANNEL);
  channel.unref();
  subscribe('child_process', (message) => {
    const { process: child } = message as { process: ChildProcess };
    // The child has no pid yet. A module that calls `unref` on it at once means it to outlive rtsim.
    queueMicrotask(() => {
      const { pid } = child;
      if (pid === undefined || Reflect.get(child, '_handle')?.hasRef() === false) return;
      channel.postMessage({ pid, isRunning: true } satisfies ChildEvent);
      child.once('exit', () => channel.postMessage({ pid, isRunning: false } satisfies ChildEvent));
    });
  });
}

function killChildrenOnExit(): void {
  const running = new Set<number>();
  const record = ({ pid, isRunning }: ChildEvent): unknown => (isRunning ? running.add(pid) : running.delete(pid));
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = (event) => record((event as { data: ChildEvent }).data);
  channel.unref();
  process.on('exit', () => {
    const next = () => receiveMessageOnPort(channel as unknown as MessagePort);
    for (let unread = next(); unread; unread = next()) record(unread.message);
    for (const pid of running) {
      try {
        process.kill(pid);
      } catch {
        // It has ended already.
      }
    }
  });
}

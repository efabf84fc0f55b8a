// The thread that monitorThisThread starts.
import { workerData } from 'node:worker_threads';
import { sanitizeText } from '../../formats/text.js';
import type { GuardSettings } from '../../run/move-guard.js';
import { MoveHeartbeat } from '../../run/move-heartbeat.js';
import { writeAll } from '../files/write-file.js';
import { MoveMonitor } from './move-monitor.js';

/** A worker's `process.stderr` goes through the main thread, which may be stuck, so this writes directly. */
function warn(line: string): void {
  try {
    writeAll(2, `${sanitizeText(line)}\n`);
  } catch {
    // Standard error is closed. The run can continue without the warning.
  }
}

const { heartbeat, timeout }: GuardSettings = workerData;
new MoveMonitor(timeout, warn).watch(new MoveHeartbeat(heartbeat));

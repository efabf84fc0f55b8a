import { Option } from 'commander';
import { decimalNumber } from '../formats/values.js';
import { MoveGuard } from '../run/move-guard.js';
import type { Setup } from '../run/setup.js';
import { type Flags, flag } from './flags.js';

export function moveTimeoutOption(): Option {
  return new Option('--move-timeout <SECONDS>', 'stop your own agent if one move takes longer (default: only warn)');
}

export function readMoveTimeout(flags: Flags): number | undefined {
  return flag(flags, 'move-timeout', (text) => decimalNumber(text, 0.1, 1_000_000));
}

/** The guard for a run in this thread. There is none if no agent needs one. */
export async function guardFor({ level, rules }: Setup, flags: Flags): Promise<MoveGuard | undefined> {
  const timeout = readMoveTimeout(flags);
  if (!rules.algorithms.some(({ withinTime }) => withinTime)) return undefined;
  const { monitorThisThread } = await import('../files/move-monitor.js');
  return new MoveGuard(monitorThisThread(timeout), level.name);
}

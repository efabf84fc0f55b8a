import { Option } from 'commander';
import { parseDecimalNumber } from '../../formats/parse-values.js';
import { MoveGuard } from '../../run/move-guard.js';
import type { Setup } from '../../run/setup.js';
import { type CliFlags, readFlag } from './flags.js';

export function moveTimeoutOption(): Option {
  return new Option(
    '--move-timeout <SECONDS>',
    'stop a custom agent if one move takes longer (default: 10 for a program; a module only gets a warning)',
  );
}

export function readMoveTimeout(flags: CliFlags): number | undefined {
  return readFlag(flags, 'move-timeout', (text) => parseDecimalNumber(text, 0.1, 1_000_000));
}

/** Creates the guard for a run in this thread, or returns undefined if the run has no custom agent. */
export async function createMoveGuard({ level, rules }: Setup, flags: CliFlags): Promise<MoveGuard | undefined> {
  const timeout = readMoveTimeout(flags);
  if (!rules.algorithms.some(({ isCustom }) => isCustom)) return undefined;
  const { monitorThisThread } = await import('../../system/modules/move-monitor.js');
  return new MoveGuard(monitorThisThread(timeout), level.name);
}

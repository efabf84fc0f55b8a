import { DEFAULT_HISTORY_LIMITS, type HistoryLimits } from '../../playback/race/checkpoints.js';
import type { Size } from '../../render/text/frame.js';

export interface ServerLimits {
  readonly viewers: number;
  /** From connecting to the first frame. It includes the time that a newcomer takes over ssh's host-key question. */
  readonly loginSeconds: number;
  /** A viewer is disconnected after this long with no key press and no change on the screen. */
  readonly idleSeconds: number;
}

export const DEFAULT_SERVER_LIMITS: ServerLimits = { viewers: 256, loginSeconds: 120, idleSeconds: 1800 };

export const MAX_WINDOW_SIZE: Size = { width: 300, height: 100 };

/** The most connections allowed that have no viewer, because they are still logging in or are being refused. */
export const MAX_PENDING_CONNECTIONS = 256;

/**
 * Each viewer gets little memory for checkpoints. A long rewind takes more time as a result, and shows its progress.
 */
export const VIEWER_HISTORY_LIMITS: HistoryLimits = { ...DEFAULT_HISTORY_LIMITS, bytes: 2 ** 21 };

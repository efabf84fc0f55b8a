import { DEFAULT_HISTORY, type History } from '../playback/checkpoints.js';
import type { Size } from '../view/frame.js';

export interface Limits {
  readonly viewers: number;
  /** From connecting to the first frame. It includes the time that a newcomer takes over ssh's host-key question. */
  readonly loginSeconds: number;
  /** With no key pressed and nothing new on the screen. */
  readonly idleSeconds: number;
}

export const DEFAULT_LIMITS: Limits = { viewers: 256, loginSeconds: 120, idleSeconds: 1800 };

export const LARGEST_WINDOW: Size = { width: 300, height: 100 };

/** Connections that are not watching yet, or are being refused. */
export const MOST_WAITING = 256;

/** Each viewer keeps few checkpoints; a long step back then shows progress instead. */
export const VIEWER_HISTORY: History = { ...DEFAULT_HISTORY, bytes: 2 ** 21 };

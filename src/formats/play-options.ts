import { decimalNumber, oneOf, yesOrNo } from './values.js';

export const OVERLAYS = ['delta', 'h', 'visits', 'depressions', 'none'] as const;
export type Overlay = (typeof OVERLAYS)[number];

/** How a run is shown, as flags or a talk's scene give it. */
export interface PlayOptions {
  /** Moves a second; infinite for `max`. */
  readonly tickRate?: number;
  readonly overlay?: Overlay;
  /** Whether the walls that the agent has not sensed are shown. */
  readonly reveal?: boolean;
  readonly wholeMap?: boolean;
}

export const PLAY_READERS = {
  'tick-rate': (text) => ({ tickRate: /^max$/i.test(text) ? Infinity : decimalNumber(text, 0.5, 1e6, 'max') }),
  overlay: (text) => ({ overlay: oneOf('overlay', text.replace(/^(Δh?|dh)$/i, 'delta'), OVERLAYS) }),
  reveal: (text) => ({ reveal: yesOrNo(text) }),
  'whole-map': (text) => ({ wholeMap: yesOrNo(text) }),
} satisfies Record<string, (text: string) => PlayOptions>;

import { decimalNumber, oneOf, yesOrNo } from './values.js';

export const OVERLAYS = ['delta', 'h', 'visits', 'depressions', 'none'] as const;
export type Overlay = (typeof OVERLAYS)[number];

const THEMES = ['dark', 'light'] as const;
export type ThemeName = (typeof THEMES)[number];

export function readTheme(text: string): ThemeName {
  return oneOf('theme', text, THEMES);
}

/** How a run is shown, as flags or a talk's scene give it. */
export interface PlayOptions {
  /** Moves a second; infinite for `max`. */
  readonly tickRate?: number;
  readonly overlay?: Overlay;
  /** Whether the walls that the agent has not sensed are shown. */
  readonly reveal?: boolean;
  readonly wholeMap?: boolean;
  readonly trail?: boolean;
  /** Whether the optimal path is drawn. */
  readonly optimal?: boolean;
  /** Only the maps, the caption and one number for each agent. */
  readonly clean?: boolean;
}

export const PLAY_READERS = {
  'tick-rate': (text) => ({ tickRate: /^max$/i.test(text) ? Infinity : decimalNumber(text, 0.5, 1e6, 'max') }),
  overlay: (text) => ({ overlay: oneOf('overlay', text.replace(/^(Δh?|dh)$/i, 'delta'), OVERLAYS) }),
  reveal: (text) => ({ reveal: yesOrNo(text) }),
  'whole-map': (text) => ({ wholeMap: yesOrNo(text) }),
  trail: (text) => ({ trail: yesOrNo(text) }),
  optimal: (text) => ({ optimal: yesOrNo(text) }),
  clean: (text) => ({ clean: yesOrNo(text) }),
} satisfies Record<string, (text: string) => PlayOptions>;

import { parseBoolean, parseChoice, parseDecimalNumber } from '../parse-values.js';

export const OVERLAYS = ['delta', 'h', 'visits', 'depressions', 'none'] as const;
export type Overlay = (typeof OVERLAYS)[number];

const THEME_NAMES = ['dark', 'light'] as const;
export type ThemeName = (typeof THEME_NAMES)[number];

export function parseThemeName(text: string): ThemeName {
  return parseChoice('theme', text, THEME_NAMES);
}

/** The options for how a run is shown, from command-line flags or a talk's scene. */
export interface PlayOptions {
  /** The speed in moves per second. It is infinite for `max`. */
  readonly tickRate?: number;
  readonly overlay?: Overlay;
  /** Whether the walls that the agent has not sensed are shown. */
  readonly reveal?: boolean;
  readonly wholeMap?: boolean;
  readonly trail?: boolean;
  /** Whether the optimal path is drawn. */
  readonly optimal?: boolean;
  /** Whether h is also shown as height. */
  readonly relief?: boolean;
  /** Whether to show only the maps, the caption and one number for each agent. */
  readonly clean?: boolean;
}

/** The parser for each play option, keyed by its name as a flag and in a scene. */
export const PLAY_OPTION_PARSERS = {
  'tick-rate': (text) => ({ tickRate: /^max$/i.test(text) ? Infinity : parseDecimalNumber(text, 0.5, 1e6, 'max') }),
  overlay: (text) => ({ overlay: parseChoice('overlay', text.replace(/^(Δh?|dh)$/i, 'delta'), OVERLAYS) }),
  reveal: (text) => ({ reveal: parseBoolean(text) }),
  'whole-map': (text) => ({ wholeMap: parseBoolean(text) }),
  trail: (text) => ({ trail: parseBoolean(text) }),
  optimal: (text) => ({ optimal: parseBoolean(text) }),
  relief: (text) => ({ relief: parseBoolean(text) }),
  clean: (text) => ({ clean: parseBoolean(text) }),
} satisfies Record<string, (text: string) => PlayOptions>;

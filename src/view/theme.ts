import { BOLD, DEFAULT_COLOUR, INVERSE, type Style, style } from './style.js';

/** What a terminal can show. The Linux console has the block glyphs and little else. */
export interface Capabilities {
  readonly colours: 256 | 16 | 0;
  readonly glyphs: 'unicode' | 'console' | 'ascii';
}

type TextRole = 'text' | 'dim' | 'strong' | 'accent' | 'bar' | 'barDim' | 'barStrong' | 'good' | 'bad' | 'notice';
type GroundRole =
  | 'fog'
  | 'hiddenFloor'
  | 'floor'
  | 'floorInSight'
  | 'wall'
  | 'wallInSight'
  | 'thinWall'
  | 'hiddenWall'
  | 'thinHiddenWall';
type MarkRole = 'agent' | 'goal' | 'cursor' | 'open' | 'closed' | 'path' | 'costSensitive' | 'ishida';

type Palette = Readonly<Record<TextRole | GroundRole | MarkRole, Style>> & {
  /** From low to high. */
  readonly heat: readonly Style[];
};

export type Theme = Palette & Capabilities;

const PAGE = 233;
const INK = 16;
const WHITE = 231;

/** The page is painted too, so it reads the same on dark and light terminals. */
const FULL: Palette = {
  text: style(252, PAGE),
  dim: style(246, PAGE),
  strong: style(WHITE, PAGE, BOLD),
  accent: style(81, PAGE),
  bar: style(252, 236),
  barDim: style(248, 236),
  barStrong: style(WHITE, 236, BOLD),
  good: style(INK, 84, BOLD),
  bad: style(WHITE, 124, BOLD),
  notice: style(INK, 153),
  fog: style(238, 234),
  hiddenFloor: style(248, 235),
  floor: style(250, 238),
  floorInSight: style(254, 240),
  wall: style(146, 146),
  wallInSight: style(189, 189),
  thinWall: style(103, 103),
  hiddenWall: style(238, 242),
  thinHiddenWall: style(246, 239),
  agent: style(INK, 51, BOLD),
  goal: style(INK, 84, BOLD),
  cursor: style(INK, WHITE, BOLD),
  open: style(WHITE, 25),
  closed: style(153, 17),
  path: style(INK, 111),
  costSensitive: style(INK, 222),
  ishida: style(INK, 202),
  // Purple to yellow, as "inferno" goes: the lightness rises evenly, so it reads without telling hues apart.
  heat: [54, 90, 126, 162, 168, 209, 215, 221].map((colour, step) => style(step < 4 ? WHITE : INK, colour)),
};

/** Only the first eight colours are safe as backgrounds. */
const BASIC: Palette = {
  text: style(7, 0),
  dim: style(7, 0),
  strong: style(15, 0, BOLD),
  accent: style(14, 0),
  bar: style(15, 4),
  barDim: style(7, 4),
  barStrong: style(15, 4, BOLD),
  good: style(0, 2),
  bad: style(15, 1, BOLD),
  notice: style(0, 6),
  fog: style(8, 0),
  hiddenFloor: style(7, 0),
  floor: style(7, 0),
  floorInSight: style(15, 0),
  wall: style(7, 7),
  wallInSight: style(15, 7),
  thinWall: style(7, 7),
  hiddenWall: style(7, 0),
  thinHiddenWall: style(7, 0),
  agent: style(0, 6),
  goal: style(0, 2),
  cursor: style(0, 7),
  open: style(14, 0, BOLD),
  closed: style(12, 0),
  path: style(15, 0, BOLD),
  costSensitive: style(0, 3),
  ishida: style(15, 4),
  heat: [style(15, 4), style(15, 5), style(15, 1), style(0, 3)],
};

const plain = style(DEFAULT_COLOUR, DEFAULT_COLOUR);
const bold = style(DEFAULT_COLOUR, DEFAULT_COLOUR, BOLD);
const inverse = style(DEFAULT_COLOUR, DEFAULT_COLOUR, INVERSE);

const MONOCHROME: Palette = {
  ...(Object.fromEntries(Object.keys(FULL).map((role) => [role, plain])) as Record<keyof Palette, Style>),
  strong: bold,
  bar: inverse,
  barDim: inverse,
  barStrong: inverse,
  good: inverse,
  bad: inverse,
  notice: inverse,
  agent: inverse,
  goal: bold,
  cursor: inverse,
  path: bold,
  heat: [plain, plain, plain, plain],
};

export function themeFor(capabilities: Capabilities): Theme {
  return { ...{ 256: FULL, 16: BASIC, 0: MONOCHROME }[capabilities.colours], ...capabilities };
}

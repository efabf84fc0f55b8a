/**
 * Identifies the background of a cell: a value from `FILL`, or a step of the heat map. Each renderer has a colour or a
 * texture for every fill.
 */
export type Fill = number;

export const FILL = {
  /** A cell that the agent has not sensed. When the true map is revealed, only floor cells have this fill. */
  fog: 0,
  floor: 1,
  /** Floor next to the agent, which it senses from where it stands. */
  adjacent: 2,
  wall: 3,
  /** A wall that the agent has not sensed. */
  hiddenWall: 4,
  open: 5,
  closed: 6,
  costSensitive: 7,
  ishida: 8,
  /** Floor in the field of view of an agent with sight: `inView` near the agent, and `edgeOfView` further away. */
  inView: 9,
  edgeOfView: 10,
  /** A cell that the agent will never enter again. */
  dropped: 11,
  /** A cell whose pointer has been repaired by a search. */
  repaired: 12,
  // The remaining fills are for zoomed-out views, which must show the shape of the map and cannot show single moves.
  /** Wall that has not been sensed, or that lies behind other wall. */
  solidWall: 13,
  /** Floor that has not been sensed. */
  unsensedFloor: 14,
  /** Floor that has been visited but has no heat value. */
  visited: 15,
} as const;

export type FillName = keyof typeof FILL;

/** The fills of the heat map are numbered after the named fills, from the lowest value to the highest. */
export const FIRST_HEAT_FILL: Fill = Object.keys(FILL).length;
export const HEAT_STEPS = 16;

/** Returns the heat fill at a position from 0 to 1 on the colour ramp. */
export function heatFillAt(fraction: number): Fill {
  return FIRST_HEAT_FILL + Math.min(HEAT_STEPS - 1, Math.floor(fraction * HEAT_STEPS));
}

/** Builds an array with one value per fill. `heat` receives each step's position on the colour ramp, from 0 to 1. */
export function createFillTable<T>(named: (name: FillName) => T, heat: (fraction: number) => T): T[] {
  const steps = Array.from({ length: HEAT_STEPS }, (_, step) => heat(step / (HEAT_STEPS - 1)));
  return [...(Object.keys(FILL) as FillName[]).map(named), ...steps];
}

const FLOOR_ORDER: readonly Fill[] = (
  [
    'fog',
    'solidWall',
    'unsensedFloor',
    'floor',
    'edgeOfView',
    'inView',
    'visited',
    'repaired',
    'closed',
    'open',
    'dropped',
  ] as const
).map((name) => FILL[name]);

/** Returns whether a fill belongs to an overlay: the heat map or a depression. */
export function isOverlayFill(fill: Fill): boolean {
  return fill >= FIRST_HEAT_FILL || fill === FILL.costSensitive || fill === FILL.ishida;
}

/**
 * When a zoomed-out block holds several floor fills, the one with the highest priority is shown. Overlay fills outrank
 * all others.
 */
export function floorFillPriority(fill: Fill): number {
  return isOverlayFill(fill) ? FLOOR_ORDER.length + fill : Math.max(0, FLOOR_ORDER.indexOf(fill));
}

/** What the whole of a cell shows. Each painter has a colour, or a texture, for each. */
export type Fill = number;

export const FILL = {
  /** Not sensed. Where the true map is shown, it is floor. */
  fog: 0,
  floor: 1,
  /** Floor that the agent can see from where it stands. */
  lit: 2,
  wall: 3,
  /** A wall that the agent has not sensed. */
  hiddenWall: 4,
  open: 5,
  closed: 6,
  costSensitive: 7,
  ishida: 8,
  /** Floor in the field of view of an agent with sight: near it, and further off. */
  inView: 9,
  edgeOfView: 10,
  /** A cell that the agent will never enter again. */
  dropped: 11,
  /** A cell whose pointer a search has set. */
  mended: 12,
  // From afar, the shape of the map has to show, and single steps cannot.
  /** Wall that is not sensed, or lies behind other wall. */
  rock: 13,
  /** Floor that is not sensed. */
  cave: 14,
  /** Floor that was walked on, with no heat. */
  trodden: 15,
} as const;

export type FillName = keyof typeof FILL;

/** The steps of heat follow the named fills, from low to high. */
export const FIRST_HEAT: Fill = Object.keys(FILL).length;
export const HEAT_STEPS = 16;

/** The step of heat at a place on the ramp, from 0 to 1. */
export function heatAt(share: number): Fill {
  return FIRST_HEAT + Math.min(HEAT_STEPS - 1, Math.floor(share * HEAT_STEPS));
}

/** A value for each fill. `heat` is given the step's place on the ramp, from 0 to 1. */
export function byFill<T>(named: (name: FillName) => T, heat: (share: number) => T): T[] {
  const steps = Array.from({ length: HEAT_STEPS }, (_, step) => heat(step / (HEAT_STEPS - 1)));
  return [...(Object.keys(FILL) as FillName[]).map(named), ...steps];
}

const FLOOR_ORDER: readonly Fill[] = (
  ['fog', 'rock', 'cave', 'floor', 'edgeOfView', 'inView', 'trodden', 'mended', 'closed', 'open', 'dropped'] as const
).map((name) => FILL[name]);

/** Whether a fill comes from the overlay. */
export function isOverlaid(fill: Fill): boolean {
  return fill >= FIRST_HEAT || fill === FILL.costSensitive || fill === FILL.ishida;
}

/** Which of two fills of floor stands for both from afar: the higher. Overlays rank above the ground. */
export function floorRank(fill: Fill): number {
  return isOverlaid(fill) ? FLOOR_ORDER.length + fill : Math.max(0, FLOOR_ORDER.indexOf(fill));
}

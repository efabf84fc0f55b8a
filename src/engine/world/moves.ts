/**
 * The engine's "exact costs" are integers, which doubles add without rounding. The ratio of the diagonal cost to the
 * straight cost is √2 to 12 digits.
 */
export const STRAIGHT_COST = 470832;
export const DIAGONAL_COST = 665857;

/** The [dx, dy] of each direction, listed in the default tie order. */
export const DIRECTION_OFFSETS = {
  up: [0, -1],
  right: [1, 0],
  down: [0, 1],
  left: [-1, 0],
  'up-right': [1, -1],
  'down-right': [1, 1],
  'down-left': [-1, 1],
  'up-left': [-1, -1],
} as const;

export type Direction = keyof typeof DIRECTION_OFFSETS;

export const DIRECTIONS = Object.keys(DIRECTION_OFFSETS) as readonly Direction[];

/** Which moves an agent may make, and the order in which it tries them. */
export interface MovementRules {
  readonly moves: 4 | 8;
  /** The directions to try first. Any that are left out follow in the default order. */
  readonly ties: readonly Direction[];
  readonly cutCorners: boolean;
}

/** Returns all the allowed directions, in the order that breaks ties. */
export function tieOrder({ moves, ties }: Pick<MovementRules, 'moves' | 'ties'>): Direction[] {
  const allowed = DIRECTIONS.slice(0, moves);
  return [...new Set([...ties, ...allowed])].filter((direction) => allowed.includes(direction));
}

/**
 * Returns the exact cost of a shortest path on a map without walls: the Manhattan distance with 4 moves, or the octile
 * distance with 8.
 */
export function gridDistance(dx: number, dy: number, moves: 4 | 8): number {
  const across = Math.abs(dx);
  const down = Math.abs(dy);
  const diagonals = moves === 8 ? Math.min(across, down) : 0;
  return diagonals * DIAGONAL_COST + (across + down - 2 * diagonals) * STRAIGHT_COST;
}

/** Returns the straight-line distance, rounded down to an exact cost. */
export function euclideanDistance(dx: number, dy: number): number {
  return Math.floor(Math.sqrt(dx * dx + dy * dy) * STRAIGHT_COST);
}

/**
 * Returns the cost of a path in move units, where a straight move costs 1. `moves` includes the diagonal ones. Working
 * from counts makes equal costs equal to the last digit.
 */
export function costOfMoves(moves: number, diagonals: number): number {
  return moves - diagonals + diagonals * Math.SQRT2;
}

/** Converts an exact g, h or f to move units, where a straight move costs 1. Users see costs in these units. */
export function toMoveUnits(exact: number): number {
  return exact / STRAIGHT_COST;
}

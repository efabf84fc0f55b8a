/** Exact costs: the ratio is √2 to 12 digits, and doubles add these integers without rounding. */
export const STRAIGHT = 470832;
export const DIAGONAL = 665857;

/** Every move as [dx, dy], in the default tie order. */
export const OFFSETS = {
  up: [0, -1],
  right: [1, 0],
  down: [0, 1],
  left: [-1, 0],
  'up-right': [1, -1],
  'down-right': [1, 1],
  'down-left': [-1, 1],
  'up-left': [-1, -1],
} as const;

export type Direction = keyof typeof OFFSETS;

export const DIRECTIONS = Object.keys(OFFSETS) as readonly Direction[];

/** How an agent may move, and the order in which it tries its moves. */
export interface Movement {
  readonly moves: 4 | 8;
  /** May be partial: the rest follow in the default order. */
  readonly ties: readonly Direction[];
  readonly cutCorners: boolean;
}

export function tieOrder({ moves, ties }: Pick<Movement, 'moves' | 'ties'>): Direction[] {
  const allowed = DIRECTIONS.slice(0, moves);
  return [...new Set([...ties, ...allowed])].filter((direction) => allowed.includes(direction));
}

/** The exact cost across open ground: Manhattan distance with 4 moves, octile with 8. */
export function openDistance(dx: number, dy: number, moves: 4 | 8): number {
  const across = Math.abs(dx);
  const down = Math.abs(dy);
  const diagonals = moves === 8 ? Math.min(across, down) : 0;
  return diagonals * DIAGONAL + (across + down - 2 * diagonals) * STRAIGHT;
}

/** The length of the straight line, rounded down to an exact cost. */
export function straightDistance(dx: number, dy: number): number {
  return Math.floor(Math.sqrt(dx * dx + dy * dy) * STRAIGHT);
}

/** A path's cost as people see it. Counting moves keeps equal costs equal to the last digit. */
export function pathCost(moves: number, diagonals: number): number {
  return moves - diagonals + diagonals * Math.SQRT2;
}

/** An exact g, h or f as people see it. */
export function inMoves(exact: number): number {
  return exact / STRAIGHT;
}

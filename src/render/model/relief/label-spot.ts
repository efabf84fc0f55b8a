import type { ReliefView } from './relief-model.js';

/** A rectangle on the cut face. `along` is its first block, and `low` and `high` are positions on the height scale. */
export interface LabelSpot {
  readonly along: number;
  readonly low: number;
  readonly high: number;
}

/** Returns the tallest rectangle, `span` blocks wide, that lies inside the ground or the pile on the cut face. */
export function findLabelSpot(
  { rows, scale }: ReliefView,
  layer: 'ground' | 'learned',
  span: number,
  firstBlock = 0,
): LabelSpot | undefined {
  const section = rows.get(0) ?? [];
  let best: LabelSpot | undefined;
  for (let along = firstBlock; along + span <= section.length; along++) {
    const blocks = section.slice(along, along + span);
    if (blocks.some(({ isWall, height }) => isWall || height === Infinity)) continue;
    const grounds = blocks.map(({ ground }) => scale.position(ground));
    const low = layer === 'ground' ? 0 : Math.max(...grounds);
    const high = Math.min(...(layer === 'ground' ? grounds : blocks.map(({ height }) => scale.position(height))));
    if (high - low > (best ? best.high - best.low : 0)) best = { along, low, high };
  }
  return best;
}

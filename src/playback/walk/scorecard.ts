import type { Grid } from '../../engine/world/grid.js';
import { Race } from '../race/race.js';
import { advanceRace } from '../race/seek.js';
import { MAX_RACERS } from '../scene.js';
import type { Walk } from './walk.js';

/** How long the algorithms may block the keys while a walk is being scored. */
const SCORING_TIME_LIMIT_MS = 2000;

/**
 * How a walk compares with the best of the algorithms. Two results score nothing: `practice` is a walk of a map that the
 * person had already seen, and `unscored` means that an algorithm failed or took too long.
 */
export type WalkOutcome = 'won' | 'drawn' | 'lost' | 'practice' | 'unscored';

/** One person's running score against the algorithms. Only the first walk of a map that they have not seen counts. */
export class Scorecard {
  private readonly seenMaps: { readonly grid: Grid; readonly outcome?: WalkOutcome }[] = [];

  get seenCount(): number {
    return this.seenMaps.length;
  }

  count(outcome: WalkOutcome): number {
    return this.seenMaps.filter((seen) => seen.outcome === outcome).length;
  }

  hasSeen(grid: Grid): boolean {
    return this.seenMaps.some((seen) => haveSameWalls(seen.grid, grid));
  }

  /** Returns the outcome of the walk that counted on this map, if there was one. */
  outcomeOn(grid: Grid): WalkOutcome | undefined {
    return this.seenMaps.find((seen) => haveSameWalls(seen.grid, grid))?.outcome;
  }

  /** Notes that a map has been shown, so that later walks of it are practice. */
  markSeen(grid: Grid): void {
    if (!this.hasSeen(grid)) this.seenMaps.push({ grid });
  }

  /** Scores a walk that has ended or been abandoned. */
  record(walk: Walk): WalkOutcome {
    const { grid } = walk.setup.level;
    if (this.hasSeen(grid)) return 'practice';
    const outcome = compareWithAlgorithms(walk);
    this.seenMaps.push({ grid, outcome });
    return outcome;
  }
}

/** Maps are compared by content, because a person's own file may be a copy of a bundled level. */
export function haveSameWalls(a: Grid, b: Grid): boolean {
  return a === b || (a.width === b.width && a.height === b.height && a.walls.every((wall, i) => wall === b.walls[i]));
}

function compareWithAlgorithms({ setup, arrived, agent: { cost } }: Walk): WalkOutcome {
  if (!arrived) return setup.optimal < Infinity ? 'lost' : 'drawn';
  // These are the algorithms that get a pane beside the walker in the replay.
  const algorithms = setup.rules.algorithms.slice(0, MAX_RACERS - 1);
  const race = new Race({ ...setup, rules: { ...setup.rules, algorithms } });
  // Every move costs at least 1, so an algorithm that is still running after this many moves has lost.
  const isDecided = (): boolean => race.ended || race.move >= cost;
  const deadline = performance.now() + SCORING_TIME_LIMIT_MS;
  race.runGuarded(SCORING_TIME_LIMIT_MS, () => advanceRace(race, isDecided, deadline));
  if (race.failure || !isDecided()) return 'unscored';
  const best = Math.min(
    ...race.racers.map(({ agent }) => (agent.progress.status === 'solved' ? agent.cost : Infinity)),
  );
  return cost < best ? 'won' : cost === best ? 'drawn' : 'lost';
}

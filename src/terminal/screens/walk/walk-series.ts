import { generateRandomLevel, RANDOM_LEVEL_KINDS } from '../../../experiments/generate/random-level.js';
import type { Level } from '../../../formats/levels/level.js';
import type { Scene } from '../../../playback/scene.js';
import { sortByDifficulty } from '../../../playback/walk/difficulty.js';
import { haveSameWalls, Scorecard } from '../../../playback/walk/scorecard.js';

/** Shown instead of the error's own message, which may name a file, because the screen may be a remote viewer's. */
export const LEVEL_MISMATCH_NOTICE = 'The start, goal or recorded path that was given does not fit this level.';

/** The levels that a person may go on to, and how to apply the command's options to one. */
export interface LevelCatalogue {
  readonly levels: readonly Level[];
  readonly sceneFor: (level: Level) => Scene;
}

/** A level that is offered after a walk. */
export interface NextLevel {
  readonly description: string;
  /** Throws an InputError if the command's options do not fit the level. */
  readonly createScene: () => Scene;
}

/** The walks of one session: the running score, and which level comes next. */
export class WalkSeries {
  readonly scorecard = new Scorecard();

  constructor(private readonly catalogue: LevelCatalogue) {}

  /**
   * Returns the next harder level that has not been seen or, if there is none, the easiest. When all have been seen, it
   * offers a generated level.
   */
  levelAfter(current: Level): NextLevel {
    const { sceneFor } = this.catalogue;
    const levels = sortByDifficulty(this.catalogue.levels);
    const position = levels.findIndex(({ grid }) => haveSameWalls(grid, current.grid));
    const next = [...levels.slice(position + 1), ...levels].find(({ grid }) => !this.scorecard.hasSeen(grid));
    if (next) {
      const description = `${next.name} (level ${levels.indexOf(next) + 1} of ${levels.length})`;
      return { description, createScene: () => sceneFor(next) };
    }
    const kind = RANDOM_LEVEL_KINDS[this.scorecard.seenCount % RANDOM_LEVEL_KINDS.length];
    return { description: 'a newly generated level', createScene: () => sceneFor(generateRandomLevel(kind)) };
  }
}

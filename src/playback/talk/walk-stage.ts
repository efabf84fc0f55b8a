import type { Scene } from '../scene.js';
import type { WalkedRoute } from '../walk/replay.js';
import type { Room } from '../walk/room.js';
import type { Round } from '../walk/round.js';
import { Walk } from '../walk/walk.js';

// The walk stage is the first part of a scene with `walk: yes`, in which people try the level before the algorithms
// run.

/** What the forward button does next, with a short label for the presenter. If there is no `run`, the race begins. */
export interface WalkStageStep {
  readonly label: string;
  readonly run?: () => void;
  /** Called first. The press does nothing more unless this returns true. */
  readonly confirm?: () => boolean;
}

/** A walk stage for one person: the presenter, or someone viewing the talk alone. */
export class SoloWalkStage {
  readonly walk: Walk;

  constructor(readonly scene: Scene) {
    this.walk = new Walk(scene.setup);
  }

  get nextStep(): WalkStageStep {
    const { walk } = this;
    if (walk.moves === 0) return { label: 'skip the walk' };
    return walk.ended ? { label: 'race' } : { label: 'lift the fog', run: () => walk.giveUp() };
  }

  get route(): WalkedRoute | undefined {
    return this.walk.moves > 0 ? { name: 'Your route', path: this.walk.points } : undefined;
  }

  close(): void {
    this.walk.removeAllListeners();
  }
}

/** A broadcast's viewers walk, or are shown the results of the scene's `earlier` round again. */
export class RoomWalkStage {
  readonly round: Round;

  constructor(
    readonly scene: Scene,
    private readonly room: Room,
    earlier?: Round,
  ) {
    this.round = earlier ? room.reopen(earlier) : room.openRound(scene);
  }

  get nextStep(): WalkStageStep {
    const { round } = this;
    if (round.phase === 'gathering') return { label: 'start', run: () => round.start() };
    if (round.phase === 'over') return { label: 'race' };
    const confirm = (): boolean => round.requestEnd();
    const yes = round.isEndRequested ? 'yes, ' : '';
    return round.hasBegun
      ? { label: `${yes}end the round`, confirm, run: () => round.end() }
      : { label: `${yes}skip the walk`, confirm };
  }

  get route(): WalkedRoute | undefined {
    return this.round.best;
  }

  close(): void {
    this.room.closeRound();
  }
}

export type WalkStage = SoloWalkStage | RoomWalkStage;

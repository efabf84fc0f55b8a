import type { Route } from '../playback/replay.js';
import type { Room } from '../playback/room.js';
import type { Round } from '../playback/round.js';
import type { Scene } from '../playback/scene.js';
import { Walk } from '../playback/walk.js';

// The first part of a scene with `walk: yes`, in which people try the level before its algorithms do.

/** What the forward button does next, in a few words for the presenter. With no `run`, the race begins. */
export interface Onward {
  readonly words: string;
  readonly run?: () => void;
  /** Called first. The press does nothing more unless this returns true. */
  readonly confirm?: () => boolean;
}

/** One person walks: the presenter, or whoever has the talk to themselves. */
export class SoloWalking {
  readonly walk: Walk;

  constructor(readonly scene: Scene) {
    this.walk = new Walk(scene.setup);
  }

  get onward(): Onward {
    const { walk } = this;
    if (walk.moves === 0) return { words: 'skip the walk' };
    return walk.ended ? { words: 'race' } : { words: 'lift the fog', run: () => walk.giveUp() };
  }

  get route(): Route | undefined {
    return this.walk.moves > 0 ? { name: 'Your route', path: this.walk.points } : undefined;
  }

  close(): void {
    this.walk.removeAllListeners();
  }
}

/** A broadcast's viewers walk, or are shown the results of the scene's `earlier` round again. */
export class RoomWalking {
  readonly round: Round;

  constructor(
    readonly scene: Scene,
    private readonly room: Room,
    earlier?: Round,
  ) {
    this.round = earlier ? room.reopen(earlier) : room.open(scene);
  }

  get onward(): Onward {
    const { round } = this;
    if (round.phase === 'gathering') return { words: 'start', run: () => round.start() };
    if (round.phase === 'over') return { words: 'race' };
    const confirm = (): boolean => round.requestEnd();
    const yes = round.isEndRequested ? 'yes, ' : '';
    return round.hasBegun
      ? { words: `${yes}end the round`, confirm, run: () => round.end() }
      : { words: `${yes}skip the walk`, confirm };
  }

  get route(): Route | undefined {
    return this.round.best;
  }

  close(): void {
    this.room.closeRound();
  }
}

export type Walking = SoloWalking | RoomWalking;

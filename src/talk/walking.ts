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

/** A broadcast's viewers walk. */
export class RoomWalking {
  readonly round: Round;

  constructor(
    readonly scene: Scene,
    private readonly room: Room,
  ) {
    this.round = room.open(scene);
  }

  get onward(): Onward {
    const { round } = this;
    if (round.phase === 'gathering') return { words: 'start', run: () => round.start() };
    if (round.phase === 'over') return { words: 'race' };
    return round.hasBegun ? { words: 'end the round', run: () => round.end() } : { words: 'skip the walk' };
  }

  get route(): Route | undefined {
    return this.round.best;
  }

  close(): void {
    this.room.closeRound();
  }
}

export type Walking = SoloWalking | RoomWalking;

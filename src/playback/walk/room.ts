import { EventEmitter } from 'eventemitter3';
import type { RoundResult } from '../../formats/results/round-result.js';
import type { Scene } from '../scene.js';
import { Round, type Seat } from './round.js';
import { walkerName } from './walker-name.js';

/** Holds the connected viewers and the current round, if there is one. It forwards that round's events. */
export class Room extends EventEmitter<{ change: []; phase: []; result: [RoundResult] }> {
  /** The people in the room, in the order in which they joined. */
  readonly seats = new Set<Seat>();
  round: Round | undefined;
  private joinCount = 0;
  private roundsWalked = 0;

  /** Makes a seat for a new player. It takes no name, so that nothing of a client's can be shown. */
  newSeat(): Seat {
    return { name: walkerName(this.joinCount++) };
  }

  /** A new player joins, or one who had left comes back. */
  join(seat = this.newSeat()): Seat {
    this.seats.add(seat);
    this.round?.join(seat);
    return seat;
  }

  leave(seat: Seat): void {
    this.seats.delete(seat);
    this.round?.leave(seat);
  }

  /** Closes any current round, and opens a new one on this scene's level with everyone in the room. */
  openRound(scene: Scene): Round {
    this.closeRound();
    const round = new Round(this.roundsWalked + 1, scene);
    this.setRound(round);
    return round;
  }

  /** Closes any round, and shows everyone the results of an earlier one again. */
  reopen(round: Round): Round {
    this.closeRound();
    round.runRivals();
    this.setRound(round);
    return round;
  }

  closeRound(): void {
    const { round } = this;
    if (!round) return;
    round.close();
    if (round.hasBegun) this.roundsWalked = Math.max(this.roundsWalked, round.number);
    this.round = undefined;
    this.emit('phase');
  }

  private setRound(round: Round): void {
    for (const seat of this.seats) round.join(seat);
    round.on('change', () => this.emit('change'));
    round.on('phase', () => this.emit('phase'));
    round.on('result', (result) => this.emit('result', result));
    this.round = round;
    this.emit('phase');
  }
}

import { EventEmitter } from 'eventemitter3';
import type { RoundResult } from '../formats/round-result.js';
import { playerName } from './player-names.js';
import { Round, type Seat } from './round.js';
import type { Scene } from './scene.js';

/** The people who are connected, and the round that they are in, if any. It passes on that round's events. */
export class Room extends EventEmitter<{ change: []; phase: []; result: [RoundResult] }> {
  /** In the order in which they came. */
  readonly seats = new Set<Seat>();
  round: Round | undefined;
  private comers = 0;
  private roundsWalked = 0;

  /** Makes a seat for a new player. It takes no name, so that nothing of a client's can be shown. */
  newSeat(): Seat {
    return { name: playerName(this.comers++) };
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

  /** Closes any round, and gathers everyone for one on this scene's level. */
  open(scene: Scene): Round {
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

import type { Route } from '../playback/replay.js';
import type { Room } from '../playback/room.js';
import type { Round, Seat } from '../playback/round.js';
import { Frame, type Size } from '../view/frame.js';
import { drawResult } from '../view/round-frame.js';
import type { Theme } from '../view/theme.js';
import type { Mouse } from './input.js';
import { type Binding, hinted, hintsOf, press, quitKey } from './key-table.js';
import { patiently } from './patiently.js';
import type { PlayScreen } from './play-screen.js';
import { type RaceOptions, raceScreen } from './race-screen.js';
import type { Host, Screen } from './screen.js';
import { WalkPad } from './walk-pad.js';

const LATE_NOTICE = 'You are the @. Find G. You joined late, so this walk is not ranked.';

export interface SeatOptions extends RaceOptions {
  /** What is shown while there is no round: a talk. */
  readonly between?: Screen;
  /** Says how to resume the walk from another connection. */
  readonly resumeHint?: string;
  readonly onClose?: () => void;
}

/** What one person in a room sees: their own walk, and then the round's result. */
export class SeatScreen implements Screen {
  private round: Round | undefined;
  private pad: WalkPad | undefined;
  private race: PlayScreen | undefined;

  constructor(
    private readonly host: Host,
    private readonly room: Room,
    private readonly seat: Seat,
    private readonly options: SeatOptions = {},
  ) {
    room.join(seat);
    room.on('phase', this.follow);
    this.follow();
  }

  draw(size: Size, theme: Theme): Frame {
    const { inner, round, seat } = this;
    if (inner) return inner.draw(size, theme);
    if (!round) return new Frame(size, theme.text);
    const hints = hintsOf(this.bindings(round));
    return patiently(this.host, (patience) => drawResult(round, { seat, hints, patience }, size, theme));
  }

  key(key: string): void {
    const { inner, round } = this;
    if (inner) inner.key(key);
    else if (round) press(this.bindings(round), key);
  }

  mouse(mouse: Mouse): void {
    this.inner?.mouse(mouse);
  }

  /** A player whose connection is silent is not counted until it answers again. */
  setPresent(isPresent: boolean): void {
    if (isPresent) this.room.join(this.seat);
    else this.room.leave(this.seat);
    this.follow();
  }

  close(): void {
    this.options.onClose?.();
    this.room.off('phase', this.follow);
    this.room.leave(this.seat);
    this.endRace();
    this.options.between?.close();
  }

  /** None while the result is up. */
  private get inner(): Screen | undefined {
    const { round } = this;
    return !round ? this.options.between : round.phase === 'over' ? this.race : this.pad;
  }

  private readonly follow = (): void => {
    const { host, seat, options } = this;
    const { round } = this.room;
    host.redraw();
    const walk = round?.walks.get(seat);
    if (round === this.round && walk === this.pad?.walk) return;
    this.round = round;
    this.endRace();
    this.pad =
      walk &&
      new WalkPad(host, walk, () => {
        const waits = round?.phase === 'gathering';
        const isLate = round?.isLate(seat) && walk.moves === 0 && !walk.obstacle && !walk.ended;
        const welcome = `Welcome, ${seat.name}. You are the @, and must find G. Wait for the start.`;
        return {
          name: seat.name,
          // One who has finished sits beside one who has not.
          lifted: false,
          waits,
          state: options.badge?.(),
          notice: waits ? welcome : isLate ? LATE_NOTICE : undefined,
          footnote: options.resumeHint,
          sequel: 'The fog lifts when the round ends.',
        };
      });
  };

  private endRace(): void {
    this.race?.close();
    this.race = undefined;
  }

  private bindings({ walks, scene }: Round): Binding[] {
    const { host, options } = this;
    const walk = walks.get(this.seat);
    const race = (path: Route['path']): void => {
      const back = hinted(['backspace'], ['Bksp', 'result'], () => this.endRace());
      this.race = raceScreen(host, [scene, { name: 'Your route', path }], back, options);
    };
    return [
      ...(walk?.moves ? [hinted(['r'], ['r', 'race your route'], () => race(walk.points))] : []),
      hinted(['T'], ['T', 'theme'], () => host.switchTheme()),
      quitKey(() => host.quit()),
    ];
  }
}

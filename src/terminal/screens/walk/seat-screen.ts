import type { WalkedRoute } from '../../../playback/walk/replay.js';
import type { Room } from '../../../playback/walk/room.js';
import type { Round, Seat } from '../../../playback/walk/round.js';
import { Frame, type Size } from '../../../render/text/frame.js';
import type { Theme } from '../../../render/text/theme.js';
import { drawRoundResult } from '../../../render/text/walk/round-frame.js';
import type { MouseInput } from '../../io/input-decoder.js';
import type { Screen, ScreenHost } from '../../io/screen.js';
import { drawWithinBudget } from '../draw-within-budget.js';
import { collectHints, dispatchKey, hintedBinding, type KeyBinding, quitBinding } from '../key-bindings.js';
import type { PlayScreen } from '../play/play-screen.js';
import { createReplayScreen, type ReplayScreenOptions } from './replay-screen.js';
import { TerminalWalkView } from './walk-view.js';

const LATE_NOTICE = 'You are the @. Find G. You joined late, so this walk is not ranked.';

export interface SeatScreenOptions extends ReplayScreenOptions {
  /** The screen to show while there is no round, such as the broadcast talk. */
  readonly betweenRounds?: Screen;
  /** Says how to resume the walk from another connection. */
  readonly resumeHint?: string;
  readonly onClose?: () => void;
}

/** The screen for one person in a room: their own walk, and then the round's results. */
export class SeatScreen implements Screen {
  private round: Round | undefined;
  private walkView: TerminalWalkView | undefined;
  private race: PlayScreen | undefined;

  constructor(
    private readonly host: ScreenHost,
    private readonly room: Room,
    private readonly seat: Seat,
    private readonly options: SeatScreenOptions = {},
  ) {
    room.join(seat);
    room.on('phase', this.syncWithRoom);
    this.syncWithRoom();
  }

  draw(size: Size, theme: Theme): Frame {
    const { activeScreen, round, seat } = this;
    if (activeScreen) return activeScreen.draw(size, theme);
    if (!round) return new Frame(size, theme.text);
    const hints = collectHints(this.bindings(round));
    return drawWithinBudget(this.host, (budget) => drawRoundResult(round, { seat, hints, budget }, size, theme));
  }

  handleKey(key: string): void {
    const { activeScreen, round } = this;
    if (activeScreen) activeScreen.handleKey(key);
    else if (round) dispatchKey(this.bindings(round), key);
  }

  handleMouse(mouse: MouseInput): void {
    this.activeScreen?.handleMouse(mouse);
  }

  /** A player whose connection is silent is not counted until it answers again. */
  setPresent(isPresent: boolean): void {
    if (isPresent) this.room.join(this.seat);
    else this.room.leave(this.seat);
    this.syncWithRoom();
  }

  close(): void {
    this.options.onClose?.();
    this.room.off('phase', this.syncWithRoom);
    this.room.leave(this.seat);
    this.closeReplay();
    this.options.betweenRounds?.close();
  }

  /** The embedded screen that gets input and is drawn. It is undefined while the results are shown. */
  private get activeScreen(): Screen | undefined {
    const { round } = this;
    return !round ? this.options.betweenRounds : round.phase === 'over' ? this.race : this.walkView;
  }

  private readonly syncWithRoom = (): void => {
    const { host, seat, options } = this;
    const { round } = this.room;
    host.redraw();
    const walk = round?.walks.get(seat);
    if (round === this.round && walk === this.walkView?.walk) return;
    this.round = round;
    this.closeReplay();
    this.walkView =
      walk &&
      new TerminalWalkView(host, walk, () => {
        const waits = round?.phase === 'gathering';
        const isLate = round?.isLate(seat) && walk.moves === 0 && !walk.obstacle && !walk.ended;
        const welcome = `Welcome, ${seat.name}. You are the @, and must find G. Wait for the start.`;
        return {
          name: seat.name,
          // Keep the fog after finishing, because a neighbour who can see this screen may still be walking.
          lifted: false,
          isWaiting: waits,
          state: options.badge?.(),
          notice: waits ? welcome : isLate ? LATE_NOTICE : undefined,
          footnote: options.resumeHint,
          afterResultText: 'The fog lifts when the round ends.',
        };
      });
  };

  private closeReplay(): void {
    this.race?.close();
    this.race = undefined;
  }

  private bindings({ walks, scene }: Round): KeyBinding[] {
    const { host, options } = this;
    const walk = walks.get(this.seat);
    const startReplay = (path: WalkedRoute['path']): void => {
      const back = hintedBinding(['backspace'], ['Bksp', 'result'], () => this.closeReplay());
      this.race = createReplayScreen(host, [scene, { name: 'Your route', path }], [back], options);
    };
    return [
      ...(walk?.moves ? [hintedBinding(['r'], ['r', 'race your route'], () => startReplay(walk.points))] : []),
      hintedBinding(['T'], ['T', 'theme'], () => host.switchTheme()),
      quitBinding(() => host.quit()),
    ];
  }
}

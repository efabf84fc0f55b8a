import { FRESH_KINDS, freshLevel } from '../design/fresh.js';
import { InputError } from '../formats/input-error.js';
import type { Level } from '../formats/level.js';
import type { Room } from '../playback/room.js';
import type { Round } from '../playback/round.js';
import type { Scene } from '../playback/scene.js';
import { drawBanner } from '../view/chrome.js';
import type { Frame, Size } from '../view/frame.js';
import type { Invitation } from '../view/round-frame.js';
import type { Theme } from '../view/theme.js';
import type { Mouse } from './input.js';
import { type Binding, hinted } from './key-table.js';
import { FORWARD_KEYS, RoundScreen } from './round-screen.js';
import type { Host, Screen } from './screen.js';

const QUESTION = 'Stop the server, and send everyone away? y does; any other key stays.';

/** A room, and what its presenter's screen needs to know of the server. */
export interface Hall {
  readonly room: Room;
  readonly invitation: Invitation;
  /** Why results are not being kept; empty while they are. */
  readonly trouble: () => string;
}

/** The presenter's screen of `serve --walk`: one round after another. */
export class RoomScreen implements Screen {
  private shown: RoundScreen;
  /** The last round with results, which PgUp brings back after a new one has been started by mistake. */
  private previous: Round | undefined;
  private notice = '';
  /** Whether the last key tried to end a round in which nobody had moved. */
  private isTooEarly = false;
  private asks = false;
  private freshLevels = 0;

  /** `sceneFor` makes a scene of a fresh level. */
  constructor(
    private readonly host: Host,
    private readonly hall: Hall,
    first: Scene,
    private readonly sceneFor: (level: Level) => Scene,
  ) {
    this.shown = this.screenOf(hall.room.open(first));
  }

  draw(size: Size, theme: Theme): Frame {
    const frame = this.shown.draw(size, theme);
    if (this.asks) drawBanner(frame, size.height - 1, QUESTION, theme.notice);
    return frame;
  }

  key(key: string): void {
    const { asks } = this;
    this.notice = '';
    this.asks = this.isTooEarly = false;
    if (!asks) this.shown.key(key);
    else if (key === 'y' || key === 'Y') this.host.quit();
  }

  mouse(mouse: Mouse): void {
    this.shown.mouse(mouse);
  }

  close(): void {
    this.shown.close();
  }

  private screenOf(round: Round): RoundScreen {
    const { room, invitation, trouble } = this.hall;
    const quit = (): void => {
      if (room.seats.size > 0) this.asks = true;
      else this.host.quit();
    };
    const notice = (): string =>
      this.isTooEarly && !round.hasBegun ? 'Nobody has moved yet.' : this.notice || trouble();
    return new RoundScreen(this.host, room, round, { invitation, quit, notice, bindings: () => this.bindings(round) });
  }

  private bindings(round: Round): Binding[] {
    if (round.phase === 'gathering') return [hinted(FORWARD_KEYS, ['Enter', 'start'], () => round.start())];
    if (round.phase === 'walking') {
      const { previous } = this;
      const end = hinted(FORWARD_KEYS, ['Enter', `${round.isEndRequested ? 'yes, ' : ''}end the round`], () =>
        this.end(round),
      );
      if (!previous || round.hasBegun) return [end];
      const back = (): void => this.show(this.hall.room.reopen(previous));
      return [end, { keys: ['pageup'], help: ['PgUp', 'back to the results, until someone moves'], run: back }];
    }
    return [
      hinted(['n'], ['n', 'new round'], () => this.begin(round.scene)),
      hinted(['f'], ['f', 'on a fresh level'], () => this.beginAfresh()),
    ];
  }

  /** A key that bounces must not end what it has just started. */
  private end(round: Round): void {
    if (!round.hasBegun) this.isTooEarly = true;
    else if (round.requestEnd()) round.end();
  }

  private begin(scene: Scene): void {
    this.previous = this.shown.round;
    const round = this.hall.room.open(scene);
    round.start();
    this.show(round);
  }

  private show(round: Round): void {
    this.shown.close();
    this.shown = this.screenOf(round);
  }

  private beginAfresh(): void {
    try {
      this.begin(this.sceneFor(freshLevel(FRESH_KINDS[this.freshLevels++ % FRESH_KINDS.length])));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.notice = error.message;
    }
  }
}

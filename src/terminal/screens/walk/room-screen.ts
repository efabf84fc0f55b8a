import { generateRandomLevel, RANDOM_LEVEL_KINDS } from '../../../experiments/generate/random-level.js';
import { InputError } from '../../../formats/input-error.js';
import type { Level } from '../../../formats/levels/level.js';
import type { Scene } from '../../../playback/scene.js';
import type { Room } from '../../../playback/walk/room.js';
import type { Round } from '../../../playback/walk/round.js';
import { drawBanner } from '../../../render/text/chrome.js';
import type { Frame, Size } from '../../../render/text/frame.js';
import type { Theme } from '../../../render/text/theme.js';
import type { JoinInstructions } from '../../../render/text/walk/round-frame.js';
import type { MouseInput } from '../../io/input-decoder.js';
import type { Screen, ScreenHost } from '../../io/screen.js';
import { hintedBinding, type KeyBinding } from '../key-bindings.js';
import { FORWARD_KEYS, RoundScreen } from './round-screen.js';

const QUIT_PROMPT = 'Stop the server and disconnect everyone? y confirms, any other key cancels.';

/** A room, with the details of its server that the presenter's screen shows. */
export interface HostedRoom {
  readonly room: Room;
  readonly invitation: JoinInstructions;
  /** Returns why results cannot be saved, or an empty string if nothing is wrong. */
  readonly saveError: () => string;
}

/** The presenter's screen for `serve --walk`. It runs one round after another. */
export class RoomScreen implements Screen {
  private roundScreen: RoundScreen;
  /** The last round with results, which PgUp brings back after a new one has been started by mistake. */
  private previous: Round | undefined;
  private notice = '';
  /** Whether the last key tried to end a round in which nobody had moved. */
  private isTooEarly = false;
  private isConfirmingQuit = false;
  private generatedCount = 0;

  /** `sceneFor` creates the scene for a newly generated level. */
  constructor(
    private readonly host: ScreenHost,
    private readonly hostedRoom: HostedRoom,
    firstScene: Scene,
    private readonly sceneFor: (level: Level) => Scene,
  ) {
    this.roundScreen = this.createRoundScreen(hostedRoom.room.openRound(firstScene));
  }

  draw(size: Size, theme: Theme): Frame {
    const frame = this.roundScreen.draw(size, theme);
    if (this.isConfirmingQuit) drawBanner(frame, size.height - 1, QUIT_PROMPT, theme.notice);
    return frame;
  }

  handleKey(key: string): void {
    const { isConfirmingQuit } = this;
    this.notice = '';
    this.isConfirmingQuit = this.isTooEarly = false;
    if (!isConfirmingQuit) this.roundScreen.handleKey(key);
    else if (key === 'y' || key === 'Y') this.host.quit();
  }

  handleMouse(mouse: MouseInput): void {
    this.roundScreen.handleMouse(mouse);
  }

  close(): void {
    this.roundScreen.close();
  }

  private createRoundScreen(round: Round): RoundScreen {
    const { room, invitation, saveError } = this.hostedRoom;
    const quit = (): void => {
      if (room.seats.size > 0) this.isConfirmingQuit = true;
      else this.host.quit();
    };
    const notice = (): string =>
      this.isTooEarly && !round.hasBegun ? 'Nobody has moved yet.' : this.notice || saveError();
    return new RoundScreen(this.host, room, round, { invitation, quit, notice, bindings: () => this.bindings(round) });
  }

  private bindings(round: Round): KeyBinding[] {
    if (round.phase === 'gathering') return [hintedBinding(FORWARD_KEYS, ['Enter', 'start'], () => round.start())];
    if (round.phase === 'walking') {
      const { previous } = this;
      const endRound = hintedBinding(
        FORWARD_KEYS,
        ['Enter', `${round.isEndRequested ? 'yes, ' : ''}end the round`],
        () => this.endRound(round),
      );
      if (!previous || round.hasBegun) return [endRound];
      const back = (): void => this.show(this.hostedRoom.room.reopen(previous));
      return [endRound, { keys: ['pageup'], help: ['PgUp', 'back to the results, until someone moves'], run: back }];
    }
    return [
      hintedBinding(['n'], ['n', 'new round'], () => this.startRound(round.scene)),
      hintedBinding(['f'], ['f', 'on a new level'], () => this.startRoundOnNewLevel()),
    ];
  }

  /**
   * Ends the round only if someone has moved, so that an accidental double press cannot end a round that has just
   * started.
   */
  private endRound(round: Round): void {
    if (!round.hasBegun) this.isTooEarly = true;
    else if (round.requestEnd()) round.end();
  }

  private startRound(scene: Scene): void {
    this.previous = this.roundScreen.round;
    const round = this.hostedRoom.room.openRound(scene);
    round.start();
    this.show(round);
  }

  private show(round: Round): void {
    this.roundScreen.close();
    this.roundScreen = this.createRoundScreen(round);
  }

  private startRoundOnNewLevel(): void {
    try {
      this.startRound(
        this.sceneFor(generateRandomLevel(RANDOM_LEVEL_KINDS[this.generatedCount++ % RANDOM_LEVEL_KINDS.length])),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.notice = error.message;
    }
  }
}

import { formatNumber } from '../../../formats/format-numbers.js';
import type { Room } from '../../../playback/walk/room.js';
import type { Round } from '../../../playback/walk/round.js';
import type { Frame, Size } from '../../../render/text/frame.js';
import type { Theme } from '../../../render/text/theme.js';
import {
  drawProgress,
  drawRoundInvitation,
  drawRoundResult,
  type JoinInstructions,
} from '../../../render/text/walk/round-frame.js';
import type { MouseInput } from '../../io/input-decoder.js';
import type { Screen, ScreenHost } from '../../io/screen.js';
import { drawWithinBudget } from '../draw-within-budget.js';
import { HelpOverlay } from '../help-overlay.js';
import {
  collectHints,
  dispatchKey,
  HELP_BINDING,
  hintedBinding,
  type KeyBinding,
  type ParentScreen,
  quitBinding,
  themeBinding,
} from '../key-bindings.js';
import type { PlayScreen } from '../play/play-screen.js';
import { createReplayScreen } from './replay-screen.js';

/** The keys that start and end a round. A clicker sends one of the first two. */
export const FORWARD_KEYS = ['pagedown', 'down', 'enter', 'space'];
/** Many players may join or finish at once, and their own screens come first. */
const REDRAW_INTERVAL_MS = 100;

/** The parent's key bindings advance the round from one phase to the next. */
export interface RoundScreenOptions extends ParentScreen {
  readonly invitation: JoinInstructions;
  /** Returns a message for the presenter, or an empty string. */
  readonly notice: () => string;
}

/** The projector's screen for one round: how to join, then everyone's progress, then the results. */
export class RoundScreen implements Screen {
  private showsInvitation = false;
  private race: PlayScreen | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly help = new HelpOverlay();

  constructor(
    private readonly host: ScreenHost,
    private readonly room: Room,
    readonly round: Round,
    private readonly options: RoundScreenOptions,
  ) {
    room.on('change', this.onChange).on('phase', this.onPhase);
  }

  draw(size: Size, theme: Theme): Frame {
    const { round, race, bindings } = this;
    if (race) return race.draw(size, theme);
    const { invitation, notice } = this.options;
    const view = {
      hints: collectHints(bindings),
      notice: round.isEndRequested ? endQuestion(round) : notice(),
      invitation,
    };
    const draw = { gathering: drawRoundInvitation, walking: drawProgress, over: drawRoundResult }[
      this.showsInvitation ? 'gathering' : round.phase
    ];
    const frame = drawWithinBudget(this.host, (budget) => draw(round, { ...view, budget }, size, theme));
    this.help.draw(frame, bindings, theme);
    return frame;
  }

  handleKey(key: string): void {
    if (this.round.isEndRequested && !FORWARD_KEYS.includes(key)) this.round.cancelEndRequest();
    else if (this.showsInvitation && key === 'pageup') this.showsInvitation = false;
    // Page Up and Page Down close the replay, because a clicker has no other keys.
    else if (this.race && key !== 'pagedown' && key !== 'pageup') this.race.handleKey(key);
    else if (this.race) this.closeReplay();
    else if (!this.help.key(key)) dispatchKey(this.bindings, key);
  }

  handleMouse(mouse: MouseInput): void {
    this.race?.handleMouse(mouse);
  }

  close(): void {
    this.room.off('change', this.onChange).off('phase', this.onPhase);
    clearTimeout(this.timer);
    this.closeReplay();
  }

  private readonly onChange = (): void => {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.host.redraw();
    }, REDRAW_INTERVAL_MS);
  };

  private readonly onPhase = (): void => {
    this.showsInvitation = false;
    this.host.redraw();
  };

  private closeReplay(): void {
    this.race?.close();
    this.race = undefined;
  }

  private get bindings(): KeyBinding[] {
    const { host, options } = this;
    const { phase, best, scene } = this.round;
    const back = hintedBinding(['backspace'], ['Bksp', 'result'], () => this.closeReplay());
    const startReplay = (): void => {
      this.race = best && createReplayScreen(host, [scene, best], [back], {}, options.quit);
    };
    const toggleInvitation = (): void => {
      this.showsInvitation = !this.showsInvitation;
    };
    return [
      ...options.bindings(),
      ...(phase === 'over' && best ? [hintedBinding(['r'], ['r', 'race the best'], startReplay)] : []),
      ...(phase === 'gathering'
        ? []
        : [hintedBinding(['j'], ['j', this.showsInvitation ? 'back' : 'how to join'], toggleInvitation)]),
      themeBinding(host),
      HELP_BINDING,
      quitBinding(options.quit),
    ];
  }
}

function endQuestion({ walkers }: Round): string {
  return `${formatNumber(walkers.length)} still walking. Press again to reveal the map, or PgUp to wait.`;
}

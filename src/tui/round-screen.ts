import { formatNumber } from '../formats/numbers.js';
import type { Room } from '../playback/room.js';
import type { Round } from '../playback/round.js';
import type { Frame, Size } from '../view/frame.js';
import { drawInvitation, drawProgress, drawResult, type Invitation } from '../view/round-frame.js';
import type { Theme } from '../view/theme.js';
import { Help } from './help.js';
import type { Mouse } from './input.js';
import { type Binding, HELP_KEY, type Holder, hinted, hintsOf, press, quitKey, themeKey } from './key-table.js';
import { patiently } from './patiently.js';
import type { PlayScreen } from './play-screen.js';
import { raceScreen } from './race-screen.js';
import type { Host, Screen } from './screen.js';

/** The keys that start and end a round. A clicker sends one of the first two. */
export const FORWARD_KEYS = ['pagedown', 'down', 'enter', 'space'];
/** Many players may join or finish at once, and their own screens come first. */
const FRAME_MS = 100;

/** The holder's keys lead from one phase to the next. */
export interface RoundScreenOptions extends Holder {
  readonly invitation: Invitation;
  /** What the presenter must be told; may be empty. */
  readonly notice: () => string;
}

/** The projector's screen of one round. */
export class RoundScreen implements Screen {
  private invites = false;
  private race: PlayScreen | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly help = new Help();

  constructor(
    private readonly host: Host,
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
    const view = { hints: hintsOf(bindings), notice: round.isEndRequested ? endQuestion(round) : notice(), invitation };
    const draw = { gathering: drawInvitation, walking: drawProgress, over: drawResult }[
      this.invites ? 'gathering' : round.phase
    ];
    const frame = patiently(this.host, (patience) => draw(round, { ...view, patience }, size, theme));
    this.help.draw(frame, bindings, theme);
    return frame;
  }

  key(key: string): void {
    if (this.round.isEndRequested && !FORWARD_KEYS.includes(key)) this.round.cancelEndRequest();
    else if (this.invites && key === 'pageup') this.invites = false;
    // A clicker has no other way out of the race.
    else if (this.race && key !== 'pagedown' && key !== 'pageup') this.race.key(key);
    else if (this.race) this.endRace();
    else if (!this.help.key(key)) press(this.bindings, key);
  }

  mouse(mouse: Mouse): void {
    this.race?.mouse(mouse);
  }

  close(): void {
    this.room.off('change', this.onChange).off('phase', this.onPhase);
    clearTimeout(this.timer);
    this.endRace();
  }

  private readonly onChange = (): void => {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.host.redraw();
    }, FRAME_MS);
  };

  private readonly onPhase = (): void => {
    this.invites = false;
    this.host.redraw();
  };

  private endRace(): void {
    this.race?.close();
    this.race = undefined;
  }

  private get bindings(): Binding[] {
    const { host, options } = this;
    const { phase, best, scene } = this.round;
    const back = hinted(['backspace'], ['Bksp', 'result'], () => this.endRace());
    const race = (): void => {
      this.race = best && raceScreen(host, [scene, best], back, {}, options.quit);
    };
    const invite = (): void => {
      this.invites = !this.invites;
    };
    return [
      ...options.bindings(),
      ...(phase === 'over' && best ? [hinted(['r'], ['r', 'race the best'], race)] : []),
      ...(phase === 'gathering' ? [] : [hinted(['j'], ['j', this.invites ? 'back' : 'how to join'], invite)]),
      themeKey(host),
      HELP_KEY,
      quitKey(options.quit),
    ];
  }
}

function endQuestion({ walkers }: Round): string {
  return `${formatNumber(walkers.length)} still walking. Press again to reveal the map, or PgUp to wait.`;
}

import { InputError } from '../formats/input-error.js';
import type { Level } from '../formats/level.js';
import { momentOf } from '../formats/values.js';
import { END, START } from '../playback/moment.js';
import type { Playback, Player } from '../playback/player.js';
import { type Framing, opensWhole, type Showing, sceneThrough } from '../playback/scene.js';
import { prepare, type Setup } from '../run/setup.js';
import { contains, type Frame, type Size } from '../view/frame.js';
import { drawPlay } from '../view/play-frame.js';
import type { Theme } from '../view/theme.js';
import type { Timeline } from '../view/timeline.js';
import { Camera, type Lead } from './camera.js';
import { STEPS } from './direction-keys.js';
import { Help } from './help.js';
import type { Mouse } from './input.js';
import { type Holder, hintsOf, press } from './key-table.js';
import { patiently } from './patiently.js';
import { bindingsOf, type Controls, lookHints } from './play-keys.js';
import type { Host, Screen, ScreenMaker } from './screen.js';

const MOST_DRAWING_MS = 10_000;

export interface PlayScreenOptions {
  /** The talk or walk that this is part of. */
  readonly holder?: Holder;
  /** In a broadcast: the presenter's screen keeps it up to date, and the audience's follow it. */
  readonly lead?: Lead;
  /** The player is someone else's: this screen follows it, and changes only its own view. */
  readonly audience?: boolean;
  /** The screen below this one, to go back to. */
  readonly below?: 'menu' | 'editor';
  /** Opens the editor. Without it there is no way from this screen to a file. */
  readonly edit?: (setup: Setup, onSaved: (level: Level) => void) => ScreenMaker;
  /** Hears when someone's own agent goes wrong, and then undefined if it is given more time. The screen stays. */
  readonly onFault?: (message: string | undefined) => void;
  /** Words for the header. */
  readonly badge?: () => string;
}

/** Shows a player, and turns keys into its commands. */
export class PlayScreen implements Screen, Controls {
  private view: { setup: Setup; framing: Framing; camera: Camera } | undefined;
  /** Whether a viewer's camera goes where the presenter's does. */
  private follows = true;
  /** Whether the last frame showed the true map. */
  revealed = false;
  /** A level's notes stay up until the first key. */
  private pressed = false;
  private readonly help = new Help();
  private timeline: Timeline | undefined;
  /** What has been typed after `g`. */
  private typed: string | undefined;
  /** The audience's own choice holds until the presenter makes a new one. */
  private own: { instead: Showing; showing: Showing } | undefined;
  private readonly onChange = (): void => this.host.redraw();

  constructor(
    readonly host: Host,
    readonly player: Player,
    readonly options: PlayScreenOptions = {},
  ) {
    player.on('change', this.onChange);
    if (options.onFault) player.on('fault', options.onFault);
    if (!options.audience) player.on('error', (error) => host.fail(error));
  }

  /** A scene starts with a camera of its own, and takes a new one where it changes its framing. */
  get camera(): Camera {
    const [{ setup }, { framing }] = [this.player.scene, this.player.stop];
    if (this.view?.setup !== setup || (this.view.framing !== framing && this.follows)) {
      this.view = { setup, framing, camera: new Camera(setup.terrain.grid, framing.zoom) };
    }
    return this.view.camera;
  }

  /** Back to the agent, or for a viewer, to what the presenter looks at. */
  followAgain(): void {
    this.camera.lookAt(undefined);
    this.follows = true;
  }

  get showing(): Showing {
    return this.own?.instead === this.player.showing ? this.own.showing : this.player.showing;
  }

  show(change: Partial<Showing>): void {
    const showing = { ...this.showing, ...change };
    if (this.options.audience) this.own = { instead: this.player.showing, showing };
    else this.player.show(showing);
  }

  askForMove(): void {
    this.typed = '';
  }

  edit(): void {
    if (!this.options.edit) return;
    const { player } = this;
    const { setup } = player.race;
    // What the scene had to say of its run is not true of the new one.
    const framing: Framing = { zoom: opensWhole(player.scene) ? 'whole' : 'auto' };
    const stops = [START, END].map((at) => ({ ...player.stop, at, waits: true, caption: '', framing }));
    const replay = (level: Level): void =>
      player.load({ ...player.scene, ...sceneThrough(prepare(level, setup.rules), stops) });
    player.setPaused(true);
    this.host.open(this.options.edit(setup, replay));
  }

  draw(size: Size, theme: Theme): Frame {
    // An overlay asks a first h of someone's own about cells that the run never met, and it may never answer.
    const own = this.player.race.setup.rules.algorithms.find(({ firstH }) => firstH);
    if (!own?.withinTime) return this.frameOf(size, theme);
    const frames: Frame[] = [];
    own.withinTime(MOST_DRAWING_MS, () => frames.push(this.frameOf(size, theme)));
    if (frames.length > 0) return frames[0];
    throw new InputError(`${own.id}: firstH took over ${MOST_DRAWING_MS / 1000} s for the cells of one screen.`);
  }

  private frameOf(size: Size, theme: Theme): Frame {
    const { camera, typed, player } = this;
    const { lead, audience, badge } = this.options;
    if (audience && this.follows && lead?.camera) camera.follow(lead.camera, size);
    const bindings = bindingsOf(this);
    const hints = camera.cursor ? lookHints(bindings) : hintsOf(bindings);
    const prompt = typed === undefined ? undefined : `Go to move (or trial:move): ${typed}_`;
    const cursor = camera.cursor ?? player.stop.framing.look;
    // Notes name files, so they are only for one who may edit those, and never for a talk's audience.
    const hasNotes = !this.pressed && this.options.edit && !this.options.holder;
    const note = hasNotes ? player.scene.setup.level.notes.join(' ') : '';
    const view = { ...this.showing, ...camera.aim, cursor, hints, prompt, note, badge: badge?.() };
    const playback = audience ? withoutNotices(player) : player;
    const drawn = patiently(this.host, (patience) => drawPlay(playback, { ...view, patience }, size, theme));
    camera.settle(drawn, size);
    if (lead && !audience && lead.take(camera)) player.emit('change');
    this.revealed = drawn.revealed;
    this.timeline = drawn.timeline;
    this.help.draw(drawn.frame, bindings, theme);
    return drawn.frame;
  }

  key(key: string): void {
    this.noticingChoice(() => this.obey(key), key !== 'c');
  }

  private obey(key: string): void {
    const { camera, player } = this;
    this.pressed = true;
    if (this.typed !== undefined && this.answer(this.typed, key)) return;
    if (this.help.key(key)) return;
    const step = STEPS.get(key);
    if (camera.cursor && step) camera.moveCursor(step);
    else if (key === 'escape' && player.seek && !this.options.audience) player.setPaused(true);
    else if (key === 'escape') camera.lookAt(undefined);
    else press(bindingsOf(this), key);
  }

  mouse(mouse: Mouse): void {
    const { timeline, player } = this;
    const scrubs = mouse.action === 'press' || mouse.action === 'drag';
    if (timeline && scrubs && !this.options.audience && contains(timeline.rect, mouse.x, mouse.y)) {
      const share = (mouse.x - timeline.rect.x) / Math.max(1, timeline.rect.width - 1);
      player.goTo({ trial: player.race.trial, move: Math.round(share * timeline.moves) });
    } else this.noticingChoice(() => this.camera.mouse(mouse));
  }

  close(): void {
    this.player.off('change', this.onChange);
    if (!this.options.audience) this.player.close();
  }

  /** A viewer who moves the camera has chosen a view of their own. */
  private noticingChoice(command: () => void, counts = true): void {
    const before = this.camera.choice;
    command();
    if (this.options.audience && counts && this.camera.choice !== before) this.follows = false;
  }

  /** Tells whether the key belongs to the answer. Any other drops the question, and does what it always does. */
  private answer(typed: string, key: string): boolean {
    const moment = momentOf(typed);
    const extended = typed + key;
    if (key === 'backspace') this.typed = typed.slice(0, -1);
    else if (/^[\d:,]$/.test(key)) this.typed = /^([1-9]\d{0,8}:)?\d{0,12}$/.test(extended) ? extended : typed;
    else {
      this.typed = undefined;
      if (key === 'enter' && moment) this.player.goTo({ trial: this.player.race.trial, ...moment });
      return key === 'enter' || key === 'escape';
    }
    return true;
  }
}

/** What the presenter is told is not for the audience. */
function withoutNotices({ scene, race, showing, tickRate, paused, caption, phased }: Player): Playback {
  return { scene, race, showing, tickRate, paused, caption, phased, seek: undefined, notice: '' };
}

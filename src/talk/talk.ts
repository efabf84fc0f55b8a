import { EventEmitter } from 'eventemitter3';
import type { History } from '../playback/checkpoints.js';
import { END } from '../playback/moment.js';
import { Player } from '../playback/player.js';
import { type Route, withRoute } from '../playback/replay.js';
import type { Room } from '../playback/room.js';
import type { Round } from '../playback/round.js';
import type { Scene } from '../playback/scene.js';
import { back, type Click, forward, type Standing } from './clicker.js';
import type { Deck, Slide } from './deck.js';
import { outlineOf } from './outline.js';
import { placeIn } from './place.js';
import { ReadingTimer } from './reading-timer.js';
import { RoomWalking, SoloWalking, type Walking } from './walking.js';

export interface TalkOptions {
  /** Each slide, pause and ending is held long enough to be read, and the last leads to the first. */
  readonly loop?: boolean;
  /** The slide to begin with, from 0. */
  readonly first?: number;
  readonly history?: History;
  /** Of a broadcast: those who walk in the presenter's place. */
  readonly room?: Room;
}

/** A deck being given: where it stands, and the commands that move it. It knows no screen. */
export class Talk extends EventEmitter<{ change: []; error: [unknown] }> {
  index = 0;
  /** A new one for each scene. There is none on a slide of text, or while people walk. */
  player: Player | undefined;
  walking: Walking | undefined;
  /** What they walked, while it is in the scene's race. */
  route: Route | undefined;
  blank = false;
  /** For the presenter alone: why the last command did nothing. */
  notice = '';
  private playsAfterBlank = false;
  /** The last round that the room walked on each slide, so that coming back to the slide shows its results. */
  private readonly rounds = new Map<Slide, Round>();
  private readonly reading = new ReadingTimer(() => this.forward());

  constructor(
    public deck: Deck,
    private readonly options: TalkOptions = {},
  ) {
    super();
    this.show(options.first ?? 0);
  }

  get slide(): Slide {
    return this.deck.slides[this.index];
  }

  /** Which of the scene's stops was the last to be reached, from 0. */
  get stopIndex(): number {
    return this.player ? this.player.scene.stops.indexOf(this.player.stop) : 0;
  }

  /** What the forward button would do now. */
  get next(): Click {
    return this.walking ? { kind: 'play' } : forward(this.standing);
  }

  forward(): void {
    const { player, next, walking } = this;
    if (walking && !this.blank) this.walkOn(walking);
    // After a change of rules, only the ending is left.
    else if (next.kind === 'stop' && player && !player.onScript && !this.blank) player.goTo('end');
    else this.click(next);
  }

  back(): void {
    const { player, walking, blank } = this;
    // After a change of rules, the way back is to the scene as it was written.
    const click: Click = player && !player.onScript ? { kind: 'stop', stop: player.stop } : back(this.standing);
    const round = walking instanceof RoomWalking ? walking.round : undefined;
    // A room's results take the place of the race's opening, so that one press brings them back.
    const isToResults = this.rounds.has(this.slide) && click.kind === 'stop' && click.stop === player?.scene.stops[0];
    if (!blank && round?.isEndRequested) {
      round.cancelEndRequest();
      this.tell('');
    } else if (!blank && round?.phase === 'walking' && round.hasBegun)
      this.tell('People are walking. PgDn ends the round, and < leaves the slide.');
    else if (!blank && round && this.hasEarlierRound(round)) this.show(this.index);
    else if (!blank && player && (click.kind === 'slide' || isToResults) && this.isWalked) this.show(this.index);
    else this.click(click);
  }

  /** To the opening of the next or previous slide, or to the given stop of it. */
  turn(by: 1 | -1, stop?: number): void {
    const { length } = this.deck.slides;
    const index = this.options.loop ? (this.index + by + length) % length : this.index + by;
    if (index === length) this.tell(`That was the last ${this.player ? 'scene' : 'slide'}. q quits.`);
    else if (index >= 0) this.show(index, stop);
  }

  /** Opens a slide. Given a stop, where −1 is the ending, a scene waits there, and is not walked first. */
  show(index: number, stop?: number): void {
    this.leave();
    this.index = index;
    this.blank = false;
    const { slide } = this;
    if (slide.kind === 'scene' && this.isWalked && stop === undefined)
      this.startWalking(slide.scene, this.rounds.get(slide));
    else if (slide.kind === 'scene') this.play(slide.scene, this.rounds.get(slide)?.best, stop);
    this.reading.stop();
    this.tell('');
  }

  /** Gathers the room for a new round of this scene. */
  walkAgain(): void {
    const { slide } = this;
    if (slide.kind !== 'scene') return;
    this.leave();
    this.startWalking(slide.scene);
    this.tell('');
  }

  /** A run waits behind a blank screen, so that none of it is missed. */
  setBlank(blank: boolean): void {
    const { player } = this;
    if (blank === this.blank) return;
    this.blank = blank;
    if (blank) this.playsAfterBlank = this.standing?.state === 'playing';
    if (this.playsAfterBlank) player?.setPaused(blank);
    this.changed();
  }

  tell(notice: string): void {
    this.notice = notice;
    this.changed();
  }

  /** Takes a new version of the deck, and stays at the same slide and stop as far as they are still there. */
  replace(deck: Deck): void {
    const { slide: old, player, walking, stopIndex, blank } = this;
    const index = placeIn(deck.slides, this.deck.slides, this.index);
    const slide = deck.slides[index];
    const isUnchanged = slide.kind === 'scene' && slide.content === old.content;
    const hadEnded = player?.moment === END;
    if (!isUnchanged) this.leave();
    this.moveRoundsTo(deck);
    this.deck = deck;
    if (isUnchanged) {
      this.index = index;
      if (player) player.scene = { ...player.scene, slide: slide.scene.slide };
    } else {
      const last = slide.kind === 'scene' ? slide.scene.stops.length - 1 : 0;
      this.show(index, walking ? undefined : hadEnded ? last : Math.min(stopIndex, last));
      this.playsAfterBlank = false;
      this.blank = blank;
    }
    this.changed();
  }

  /** Stops for good. */
  close(): void {
    this.removeAllListeners('change');
    this.player?.close();
    this.walking?.close();
    this.reading.stop();
  }

  /** An unattended talk has nobody to wait for. */
  private get isWalked(): boolean {
    return this.slide.kind === 'scene' && this.slide.walk === true && !this.options.loop;
  }

  private hasEarlierRound(current: Round): boolean {
    return (this.rounds.get(this.slide) ?? current) !== current && !current.hasBegun;
  }

  /** Keeps the results of the slides that an edit has not changed. */
  private moveRoundsTo({ slides }: Deck): void {
    const old = this.deck.slides;
    const rounds = [...this.rounds];
    this.rounds.clear();
    for (const [slide, round] of rounds) {
      const moved = slides[placeIn(slides, old, old.indexOf(slide))];
      if (moved.content === slide.content) this.rounds.set(moved, round);
    }
  }

  private leave(): void {
    const { walking } = this;
    if (walking instanceof RoomWalking && walking.round.hasBegun) this.rounds.set(this.slide, walking.round);
    this.player?.close();
    this.walking?.close();
    this.player = this.walking = this.route = undefined;
  }

  private play(written: Scene, route?: Route, stop?: number): void {
    const scene = route ? withRoute(written, route) : written;
    this.route = route;
    const player = new Player(scene, this.options.history);
    this.player = player;
    player.on('change', () => this.changed());
    player.on('error', (error) => {
      if (!this.emit('error', error)) throw error;
    });
    if (stop !== undefined) player.goToStop(scene.stops.at(stop) ?? scene.stops[0]);
  }

  private startWalking(scene: Scene, earlier?: Round): void {
    const { room } = this.options;
    this.walking = room ? new RoomWalking(scene, room, earlier) : new SoloWalking(scene);
    if (this.walking instanceof SoloWalking) this.walking.walk.on('change', () => this.changed());
  }

  private walkOn({ onward, route, scene: opened }: Walking): void {
    const isConfirmed = onward.confirm?.() ?? true;
    if (isConfirmed && onward.run) onward.run();
    else if (isConfirmed) {
      const scene = this.slide.kind === 'scene' ? this.slide.scene : opened;
      this.leave();
      this.play(scene, route);
    }
    this.tell('');
  }

  private get standing(): Standing | undefined {
    const { player } = this;
    if (!player) return undefined;
    const { scene, moment, seek, paused } = player;
    return { stops: scene.stops, moment, state: seek ? 'seeking' : paused ? 'waiting' : 'playing' };
  }

  /** The first press of either button only brings a blank screen back. */
  private click(click: Click): void {
    const { player } = this;
    this.notice = '';
    if (this.blank) this.setBlank(false);
    else if (click.kind === 'slide') this.turn(click.by, click.by < 0 ? -1 : undefined);
    else if (click.kind === 'play') player?.setPaused(false);
    else if (click.kind === 'stop') player?.goToStop(click.stop);
    this.changed();
  }

  private changed(): void {
    if (this.options.loop) this.hold();
    this.emit('change');
  }

  /** Goes on by itself once the words have been read. A pause that a person made is left alone. */
  private hold(): void {
    const { player, slide, reading } = this;
    reading.show(player ? player.caption : [slide.title, ...outlineOf(slide)].join(' '));
    if (this.blank || (player && !player.atScriptedPause && !player.race.finished)) reading.stop();
    else reading.start();
  }
}

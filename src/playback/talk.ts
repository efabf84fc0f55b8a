import type { Player } from './player.js';
import type { Scene } from './scene.js';

const LEAST_HOLD_MS = 3000;
/** An audience reads about this slowly. */
const MS_PER_LETTER = 60;

/** Takes a player through a list of scenes. */
export class Talk {
  private index = 0;
  private timer: NodeJS.Timeout | undefined;
  private enteredAt = performance.now();

  /** With `loop`, each pause and ending is held long enough to read the caption, and the last scene leads to the first. */
  constructor(
    private readonly player: Player,
    private readonly scenes: readonly Scene[],
    private readonly loop: boolean,
  ) {
    if (!loop) return;
    player.on('change', () => this.watch());
    this.watch();
  }

  /** Whether the scene is paused, by the talk or by a person, with more to play. */
  get isWaiting(): boolean {
    return this.player.paused && !this.player.race.finished;
  }

  /** A clicker's forward button: on from a pause, or else to the next scene. */
  goOn(): void {
    if (this.isWaiting) this.player.setPaused(false);
    else this.turn(1);
  }

  turn(by: 1 | -1): void {
    const { scenes, loop, player } = this;
    const next = loop ? (this.index + by + scenes.length) % scenes.length : Math.max(0, this.index + by);
    if (next === scenes.length) {
      player.tell('That was the last scene. q quits.');
      return;
    }
    this.close();
    this.index = next;
    this.enteredAt = performance.now();
    player.load(scenes[next]);
  }

  close(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  /** A pause that a person made is left alone. */
  private watch(): void {
    const { player } = this;
    if (!player.atScriptedPause && !player.race.finished) this.close();
    else if (!this.timer) {
      const read = this.enteredAt + player.scene.caption.length * MS_PER_LETTER - performance.now();
      this.timer = setTimeout(() => this.goOn(), Math.max(LEAST_HOLD_MS, read));
    }
  }
}

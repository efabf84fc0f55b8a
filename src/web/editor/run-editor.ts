import type { Algorithm } from '../../engine/search/algorithm.js';
import { BUILT_IN_ALGORITHMS } from '../../engine/search/algorithms.js';
import type { Point } from '../../engine/world/grid.js';
import { InputError } from '../../formats/input-error.js';
import { BrushStroke } from '../../formats/levels/editing/brush-stroke.js';
import { LevelDraft } from '../../formats/levels/editing/level-draft.js';
import type { Player } from '../../playback/race/player.js';
import { advanceRace } from '../../playback/race/seek.js';
import { createSceneWithStops, MAX_RACERS, type Scene } from '../../playback/scene.js';
import type { SceneBounds } from '../../render/model/scene/scene-bounds.js';
import { GrowingBounds } from './growing-bounds.js';
import {
  createVariantSetup,
  findUnusedAlgorithm,
  getOriginalVariant,
  isMapChanged,
  isMapEditable,
  isRecording,
  type RunVariant,
} from './run-variant.js';
import { formatVariantAddress, getAlgorithmKey, MAX_ADDRESS_LENGTH, parseVariantAddress } from './variant-address.js';

/** A changed run stops after this many moves in a trial, unless the original run was longer. */
const MAX_MOVES = 10_000_000;
/** How long a changed run is played before it is first drawn. Any remainder is played between frames. */
const FIRST_SLICE_MS = 25;

/**
 * Lets the reader of a run's page change the map, the algorithms and the lookahead. It uses nothing from the browser.
 * Commands only record a change. `update` then redoes the race, so that many pointer events in a frame cost one race.
 */
export class RunEditor {
  /** Whether the editing controls are shown, and the pointer edits the map. */
  isOpen = false;
  readonly isMapEditable: boolean;
  draft!: LevelDraft;
  /** The cell that the keys act on, while the map is being edited from the keyboard. */
  cursor: Point | undefined;
  /** The changes as the part of an address after "#". It is empty for the original run, and may be too long to use. */
  address = '';
  /** What to tell the reader about the last change. */
  message = '';
  private readonly original: Scene;
  private algorithms!: readonly Algorithm[];
  private lookahead!: number;
  private stroke: BrushStroke | undefined;
  private growingBounds: GrowingBounds | undefined;
  /** The draft's revision at the last `update`. It is undefined if something else has changed since then. */
  private appliedRevision: number | undefined = 0;

  constructor(
    readonly player: Player,
    private readonly originalBounds: SceneBounds,
  ) {
    this.original = player.scene;
    this.isMapEditable = isMapEditable(this.original.setup);
    this.setVariant(getOriginalVariant(this.original.setup));
  }

  get bounds(): SceneBounds {
    return this.growingBounds ?? this.originalBounds;
  }

  get isDrawing(): boolean {
    return this.stroke !== undefined;
  }

  /** Whether fog or a relief hides some of the map. */
  get isMapHidden(): boolean {
    const { reveal, relief } = this.player.display;
    return reveal === false || relief;
  }

  /** The algorithms that are racing now. */
  get racers(): readonly Algorithm[] {
    return this.player.scene.setup.rules.algorithms;
  }

  /** The algorithms to choose from, by key: the built-in ones, and the recordings and tuned ones that the page has. */
  listAlgorithms(): Map<string, Algorithm> {
    const { setup } = this.original;
    const hasOriginalMap = this.player.scene.setup.terrain === setup.terrain;
    const own = setup.rules.algorithms.filter((algorithm) => hasOriginalMap || !isRecording(algorithm));
    return new Map([...BUILT_IN_ALGORITHMS, ...own, ...this.racers].map((each) => [this.keyOf(each), each]));
  }

  keyOf(algorithm: Algorithm): string {
    return getAlgorithmKey(this.original.setup, algorithm);
  }

  chooseAlgorithm(index: number, key: string): void {
    const algorithm = this.listAlgorithms().get(key);
    if (algorithm) this.setAlgorithms(this.racers.with(index, algorithm));
  }

  addAlgorithm(): void {
    if (this.racers.length < MAX_RACERS) this.setAlgorithms([...this.racers, findUnusedAlgorithm(this.racers)]);
  }

  removeAlgorithm(index: number): void {
    if (this.racers.length > 1) this.setAlgorithms(this.racers.toSpliced(index, 1));
  }

  setLookahead(lookahead: number): void {
    this.lookahead = lookahead;
    this.appliedRevision = undefined;
  }

  /** Shows the flat, true map, so that the reader can see every wall. */
  revealMap(): void {
    if (this.isMapHidden) this.player.setDisplay({ ...this.player.display, reveal: true, relief: false });
  }

  /** Begins to draw, erase or drag, depending on what is in the cell. If the map is hidden, it only reveals it. */
  beginStroke(at: Point): void {
    if (this.isMapHidden) this.revealMap();
    else this.stroke = new BrushStroke(this.draft, at);
  }

  moveStroke(to: Point): void {
    this.stroke?.moveTo(to);
  }

  endStroke(): void {
    this.stroke = undefined;
    this.draft.endUndoStep();
  }

  /** Redoes the race if anything has changed, and shows its result. Call it before drawing each frame. */
  update(): void {
    if (this.appliedRevision !== this.draft.revision) {
      this.loadScene();
      advanceRace(this.player.race, () => false, performance.now() + FIRST_SLICE_MS);
      this.player.goTo('end');
    }
    this.growingBounds?.update(!this.isDrawing);
  }

  /**
   * Replaces all changes with those in the part of an address after "#", and starts the run again. A bad address gives
   * the original run, and a message.
   */
  openAddress(address: string): void {
    const { setup } = this.original;
    let [variant, problem] = [getOriginalVariant(setup), ''];
    try {
      variant = parseVariantAddress(setup, address);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problem = `The changes in this address cannot be used, so this is the original run. Reason: ${error.message}`;
    }
    this.setVariant(variant);
    this.appliedRevision = this.draft.revision;
    this.message = '';
    if (this.address || formatVariantAddress(setup, variant)) this.loadScene();
    if (problem) this.message = problem;
  }

  private setAlgorithms(algorithms: readonly Algorithm[]): void {
    this.algorithms = algorithms;
    this.appliedRevision = undefined;
  }

  private setVariant({ drawing, algorithms, lookahead }: RunVariant): void {
    this.draft = new LevelDraft(drawing);
    this.algorithms = algorithms;
    this.lookahead = lookahead;
    this.stroke = undefined;
  }

  /** Gives the player the current variant, and keeps the reader's display options and speed. */
  private loadScene(): void {
    const { player, original, originalBounds, draft, algorithms, lookahead } = this;
    const { display, tickRate } = player;
    const variant = { drawing: draft.drawing, algorithms, lookahead };
    const { region } = this.bounds;
    this.appliedRevision = draft.revision;
    this.address = formatVariantAddress(original.setup, variant);
    if (this.address) {
      const maxMoves = originalBounds.ends.reduce((moves, { move }) => Math.max(moves, move), MAX_MOVES);
      // The author's caption is about the original run, and may be untrue of this one.
      const stops = original.stops.map((stop) => ({ ...stop, caption: '' }));
      player.load(createSceneWithStops(createVariantSetup(original.setup, variant, maxMoves), stops));
    } else player.load(original);
    player.setDisplay(display);
    player.setTickRate(tickRate);
    // While the reader is drawing, the view stays as it is even if the map happens to match the original.
    this.growingBounds = this.address || this.isDrawing ? new GrowingBounds(player, region) : undefined;
    this.message = this.describeProblems();
  }

  private describeProblems(): string {
    const { address, algorithms, racers, original, draft, player } = this;
    const replaced = algorithms.flatMap((algorithm, i) =>
      isRecording(algorithm) && isMapChanged(original.setup, draft.drawing)
        ? `${algorithm.name} fits only the original map, so ${racers[i].name} runs in its place.`
        : [],
    );
    return [
      player.scene.setup.optimal === Infinity && 'No path leads from the start to a goal. Erase a wall to open one.',
      ...replaced,
      address.length > MAX_ADDRESS_LENGTH &&
        'These changes are too many for the address. Download the level to keep them.',
    ]
      .filter(Boolean)
      .join(' ');
  }
}

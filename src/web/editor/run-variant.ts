import type { Algorithm } from '../../engine/search/algorithm.js';
import { BUILT_IN_ALGORITHMS } from '../../engine/search/algorithms.js';
import type { Point } from '../../engine/world/grid.js';
import { copyDrawing } from '../../formats/levels/editing/level-draft.js';
import { createLevelSource, formatLevel } from '../../formats/levels/format-level.js';
import type { LevelGeometry } from '../../formats/levels/grid/level-grid.js';
import { createSetup, type Setup } from '../../run/setup.js';

/** A map is solved again after each change, which cannot be interrupted, so a larger one than this cannot be edited. */
const MAX_EDITABLE_CELLS = 1024 * 1024;

/** The parts of a run that a page's reader can change. */
export interface RunVariant {
  readonly drawing: LevelGeometry;
  readonly algorithms: readonly Algorithm[];
  readonly lookahead: number;
}

/** Returns the variant that changes nothing. */
export function getOriginalVariant({ level: { grid }, start, goals, rules }: Setup): RunVariant {
  const drawing = { grid, start: grid.point(start), goals: goals.map((goal) => grid.point(goal)) };
  return { drawing, algorithms: rules.algorithms, lookahead: rules.lookahead };
}

export function isMapEditable({ level: { grid } }: Setup): boolean {
  return grid.width * grid.height <= MAX_EDITABLE_CELLS;
}

export function isRecording({ recordedTrials }: Algorithm): boolean {
  return recordedTrials !== undefined;
}

/** Returns the start and the goals. */
export function getMarkers({ start, goals }: LevelGeometry): Point[] {
  return [...(start ? [start] : []), ...goals];
}

export function isMapChanged(original: Setup, drawing: LevelGeometry): boolean {
  if (!isMapEditable(original)) return false;
  const before = getOriginalVariant(original).drawing;
  const { walls } = drawing.grid;
  if (String(getMarkers(before)) !== String(getMarkers(drawing))) return true;
  return before.grid.walls.some((wall, cell) => wall !== walls[cell]);
}

/** Returns the first built-in algorithm that is not in a race. */
export function findUnusedAlgorithm(algorithms: readonly Algorithm[]): Algorithm {
  return BUILT_IN_ALGORITHMS.find(({ id }) => algorithms.every((used) => used.id !== id)) ?? BUILT_IN_ALGORITHMS[0];
}

/** Puts a built-in algorithm in the place of each recorded path, for use where a recording cannot be played. */
function replaceRecordings(algorithms: readonly Algorithm[]): readonly Algorithm[] {
  return algorithms.reduce(
    (race, algorithm, i) => (isRecording(algorithm) ? race.with(i, findUnusedAlgorithm(race)) : race),
    algorithms,
  );
}

/** Creates the setup of a variant, in which a trial has at most `maxMoves` moves. */
export function createVariantSetup(original: Setup, variant: RunVariant, maxMoves: number): Setup {
  const { drawing, algorithms, lookahead } = variant;
  const rules = { ...original.rules, algorithms, lookahead, maxMoves: Math.min(original.rules.maxMoves, maxMoves) };
  if (!isMapChanged(original, drawing)) return { ...original, rules };
  // The grid is copied, because a draft goes on changing its own.
  const level = { ...original.level, ...copyDrawing(drawing), name: `${original.level.name} (edited)`, about: '' };
  return createSetup(level, { ...rules, algorithms: replaceRecordings(algorithms) });
}

/** Returns a level file that `rtsim play` opens as this run. A file cannot name a recording, so those are left out. */
export function formatSetupAsLevel(setup: Setup): string {
  const { level, rules } = setup;
  const builtIn = rules.algorithms.filter((algorithm) => !isRecording(algorithm));
  const options = { ...rules, algorithms: builtIn.length > 0 ? builtIn : undefined };
  const source = createLevelSource({ name: level.name, about: level.about, options });
  return formatLevel(source, getOriginalVariant(setup).drawing);
}

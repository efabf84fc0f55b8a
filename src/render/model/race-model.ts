import type { Point } from '../../engine/world/grid.js';
import { type FrameBudget, UNLIMITED_BUDGET } from '../../playback/frame-budget.js';
import { getTrueDistances } from '../../playback/race/ground-truth.js';
import { getLearningForecast } from '../../playback/race/learning-forecast.js';
import type { Race } from '../../playback/race/race.js';
import type { DisplayOptions } from '../../playback/scene.js';
import { createHeatScale, type HeatScale } from './map/heat-scale.js';
import type { MapModel } from './map/map-model.js';
import { OVERLAY_DEFINITIONS } from './map/overlays.js';
import { RacerMapModel } from './map/racer-map-model.js';
import { buildRacerScore, formatOptimalLabel, longestCostText, type RacerScore } from './racer-score.js';
import { ReliefModel } from './relief/relief-model.js';

/** What one racer's pane shows: its score and its map. */
interface PaneModel {
  readonly score: RacerScore;
  readonly map: MapModel;
}

/**
 * Describes what a race shows at one moment, with no glyphs or pixels. It reads the live state of the race, so it is
 * valid only until the race advances.
 */
export interface RaceModel {
  readonly panes: readonly PaneModel[];
  readonly scale: HeatScale;
  /** It is set only when the relief is shown. */
  readonly relief?: ReliefModel;
  /** The widest cost that a scoreboard must have space for. */
  readonly longestCostText: string;
  /** The text that gives the optimal cost for comparison. It may be empty. */
  readonly optimalLabel: string;
}

/** The user's display options, together with the settings that depend on where the race is being drawn. */
export interface RenderOptions extends DisplayOptions {
  /** Whether to show the true map when `reveal` is not set. */
  readonly revealByDefault: boolean;
  /** Whether the current episode is being explained, in which case cells show g, h and f. */
  readonly explained?: boolean;
  /**
   * A lower bound for the top of the heat scale. Videos and episode strips set it to the final top, so that colours
   * mean the same throughout.
   */
  readonly minScaleTop?: number;
  /** The cell that the user or the scene points at. The relief is cut through it. */
  readonly cursor?: Point;
  /** Limits the time spent on slow work. Live screens get a small budget, so that key presses stay responsive. */
  readonly budget?: FrameBudget;
}

function isRevealed({ overlay, reveal, revealByDefault }: RenderOptions): boolean {
  return OVERLAY_DEFINITIONS[overlay].showsDepressions || (reveal ?? revealByDefault);
}

export function buildRaceModel(race: Race, options: RenderOptions): RaceModel {
  const { overlay, trail, optimal, explained, minScaleTop, budget = UNLIMITED_BUDGET } = options;
  const scale = createHeatScale(race, overlay, minScaleTop);
  const panes = race.racers.map((racer): PaneModel => {
    const { k, progress } = racer.agent;
    const inEpisode = explained && (progress.phase !== 'moved' || progress.moves === race.move);
    // At k = 1 the lookahead is only the agent's neighbours, so it is hidden unless it is being explained.
    const lookahead = inEpisode ? 'explained' : k === 1 ? 'hidden' : 'shown';
    const map = new RacerMapModel(race.setup, racer, {
      scale,
      reveal: isRevealed(options),
      trail,
      optimal,
      lookahead,
      explained,
      budget,
    });
    return { score: buildRacerScore(race, racer), map };
  });
  const relief = options.relief
    ? new ReliefModel(
        race.setup,
        race.racers,
        panes.map(({ map }) => map),
        {
          forecast: getLearningForecast(race.setup, budget),
          trueDistances: optimal ? getTrueDistances(race.setup, budget) : undefined,
          cursor: options.cursor,
          minScaleTop: scale.overlay.showsLearning ? minScaleTop : undefined,
        },
      )
    : undefined;
  return { panes, scale, relief, longestCostText: longestCostText(race), optimalLabel: formatOptimalLabel(race.setup) };
}

import type { Cell } from '../../../engine/world/grid.js';
import { type Region, wholeGridRegion } from '../../../engine/world/region.js';
import type { Race } from '../../../playback/race/race.js';
import type { Racer } from '../../../playback/race/racer.js';
import type { DisplayOptions, Scene, SceneStop } from '../../../playback/scene.js';
import { describeCellOrPhase, describeRaceConditions } from '../descriptions.js';
import { OVERLAY_DEFINITIONS } from '../map/overlays.js';
import { buildRaceModel, type RaceModel } from '../race-model.js';
import type { SceneBounds } from './scene-bounds.js';

// Describes what a figure, an exported page or a slide shows of a scene.

/** The text at the top of a figure: the caption if there is one, and otherwise a title with details. */
export interface FigureHeading {
  readonly caption?: string;
  readonly title?: string;
  readonly details?: readonly string[];
}

/** The state of a scene at one moment. */
export interface SceneState {
  readonly scene: Scene;
  readonly bounds: SceneBounds;
  readonly race: Race;
  /** The latest stop that has been reached. */
  readonly stop: SceneStop;
  readonly display: DisplayOptions;
  /** Whether the scene is paused inside an episode, in which case the episode's values and reasoning are shown. */
  readonly explained: boolean;
  /** The part of the map to show, overriding the one that the stop asks for. */
  readonly region?: Region;
}

/** A sentence about one agent, shown below the maps. */
export interface AgentMessage {
  /** The algorithm's name. It is set only when there are several racers. */
  readonly name?: string;
  readonly text: string;
}

/** Returns a message for each racer for which `describe` returns some text. */
export function collectAgentMessages({ racers }: Race, describe: (racer: Racer) => string | undefined): AgentMessage[] {
  return racers.flatMap((racer) => {
    const text = describe(racer);
    return text ? { name: racers.length > 1 ? racer.algorithm.name : undefined, text } : [];
  });
}

/** Returns the part of the map that a stop asks for. */
export function regionForStop({ setup }: Scene, { framing: { zoom } }: SceneStop, bounds: SceneBounds): Region {
  return typeof zoom === 'object' ? zoom : zoom === 'whole' ? wholeGridRegion(setup.terrain.grid) : bounds.region;
}

/** Builds the heading of a figure. In clean mode it has only the caption. */
export function buildFigureHeading(race: Race, trial: number, caption: string, clean: boolean): FigureHeading {
  const { rules, level } = race.setup;
  const details = [...(rules.trials === 1 ? [] : [`trial ${trial}`]), ...describeRaceConditions(race)];
  return clean ? { caption } : { caption, title: level.name, details };
}

/** Everything needed to draw a scene at one moment. */
export interface SceneModel {
  readonly model: RaceModel;
  readonly region: Region;
  readonly legend: boolean;
  readonly messages: readonly AgentMessage[];
  /** Whether any cells show g, h and f in their corners. */
  readonly hasSearchValues: boolean;
  /** The cell that the current stop points out with `look`. */
  readonly highlightedCell: Cell | undefined;
}

export function buildSceneModel({ scene, bounds, race, stop, display, explained, region }: SceneState): SceneModel {
  const highlightedCell = stop.framing.look && scene.setup.terrain.grid.cell(...stop.framing.look);
  const messages = collectAgentMessages(race, (racer) =>
    describeCellOrPhase(race.setup, racer, highlightedCell, explained),
  );
  const minScaleTop = display.overlay === scene.display.overlay ? bounds.minScaleTop : undefined;
  // The trail is hidden while an episode is explained, because it would run through the numbers.
  const trail = display.trail && !explained;
  const model = buildRaceModel(race, {
    ...display,
    trail,
    revealByDefault: true,
    explained,
    minScaleTop,
    cursor: stop.framing.look,
  });
  return {
    model,
    region: region ?? regionForStop(scene, stop, bounds),
    // Depressions always get a legend, even in clean mode, because nobody could guess what their two colours mean.
    legend: !display.clean || OVERLAY_DEFINITIONS[display.overlay].showsDepressions === true,
    messages,
    hasSearchValues: model.panes.some(({ map }) => map.markers.some(({ cell }) => map.label(cell).searchValues)),
    highlightedCell,
  };
}

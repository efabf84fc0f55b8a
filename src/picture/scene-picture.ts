import type { Lane } from '../playback/lane.js';
import type { Race } from '../playback/race.js';
import type { Scene, Showing, Stop } from '../playback/scene.js';
import type { Cell } from '../world/grid.js';
import { type Region, wholeOf } from '../world/region.js';
import { type Picture, pictureOf } from './picture.js';
import { conditionsOf, presentSentence } from './sentences.js';
import type { Survey } from './survey.js';

// What a figure, a page or a slide shows of a scene.

/** The words at the top of a figure: a caption, or else a title with its details. */
export interface Heading {
  readonly caption?: string;
  readonly title?: string;
  readonly details?: readonly string[];
}

/** A scene as it stands at one moment. */
export interface SceneMoment {
  readonly scene: Scene;
  readonly survey: Survey;
  readonly race: Race;
  /** The last that has been reached. */
  readonly stop: Stop;
  readonly showing: Showing;
  /** Whether it waits inside an episode, whose numbers and reasons are then given. */
  readonly explained: boolean;
  /** In place of the stop's own. */
  readonly region?: Region;
}

/** A sentence about one agent. */
export interface Remark {
  /** Only in a race. */
  readonly name?: string;
  readonly text: string;
}

export function remarksOn({ lanes }: Race, sentenceOf: (lane: Lane) => string | undefined): Remark[] {
  return lanes.flatMap((lane) => {
    const text = sentenceOf(lane);
    return text ? { name: lanes.length > 1 ? lane.algorithm.name : undefined, text } : [];
  });
}

/** The part of the map that a stop asks for. */
export function regionOf({ setup }: Scene, { framing: { zoom } }: Stop, survey: Survey): Region {
  return typeof zoom === 'object' ? zoom : zoom === 'whole' ? wholeOf(setup.terrain.grid) : survey.region;
}

/** A clean picture has only its caption. */
export function headingOf(race: Race, trial: number, caption: string, clean: boolean): Heading {
  const { rules, level } = race.setup;
  const details = [...(rules.trials === 1 ? [] : [`trial ${trial}`]), ...conditionsOf(race)];
  return clean ? { caption } : { caption, title: level.name, details };
}

export interface ScenePicture {
  readonly picture: Picture;
  readonly region: Region;
  readonly legend: boolean;
  readonly remarks: readonly Remark[];
  /** Whether cells have g, h and f in their corners. */
  readonly hasSums: boolean;
  /** The cell that the scene points at. */
  readonly look: Cell | undefined;
}

export function pictureOfScene({ scene, survey, race, stop, showing, explained, region }: SceneMoment): ScenePicture {
  const look = stop.framing.look && scene.setup.terrain.grid.cell(...stop.framing.look);
  const remarks = remarksOn(race, (lane) => presentSentence(race.setup, lane, look, explained));
  const leastTop = showing.overlay === scene.showing.overlay ? survey.leastTop : undefined;
  // The trail would run through an episode's numbers.
  const trail = showing.trail && !explained;
  const picture = pictureOf(race, { ...showing, trail, revealByDefault: true, explained, leastTop });
  return {
    picture,
    region: region ?? regionOf(scene, stop, survey),
    // Nobody could guess what the two colours of depressions mean.
    legend: !showing.clean || showing.overlay === 'depressions',
    remarks,
    hasSums: picture.panes.some(({ map }) => map.signs.some(({ cell }) => map.note(cell).sums)),
    look,
  };
}

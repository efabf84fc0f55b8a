import type { Shown } from '../picture/legend.js';
import { pictureOf } from '../picture/picture.js';
import { conditionsOf, lookSentence, phaseSentence } from '../picture/sentences.js';
import type { Survey } from '../picture/survey.js';
import type { Lane } from '../playback/lane.js';
import type { Race } from '../playback/race.js';
import type { Scene, Showing, Stop } from '../playback/scene.js';
import type { Cell } from '../world/grid.js';
import { type Region, wholeOf } from '../world/region.js';
import { paintFigure } from './figure.js';
import { type Heading, pageOf } from './heading.js';
import { paintSums } from './marks.js';
import type { Placement } from './placement.js';
import { LEADING, largestFitting, setWords, stack, Typesetter } from './rich-text.js';
import type { Sheet } from './sheet.js';
import { below, insideOf, paintTitle } from './slide-frame.js';
import type { Box } from './surface.js';

/** In units. */
const [CAPTION, CAPTION_UNDER_TITLE, REMARK, KEY, GAP] = [56, 48, 42, 110, 20];

/** A scene as it stands at one moment. */
export interface SceneFigure {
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
  readonly shown?: Shown;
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

/** Paints a scene over a frame of a cleared sheet, as a slide if it is one. Returns where each map went. */
export function paintScene(sheet: Sheet, frame: Box, figure: SceneFigure): Placement[] {
  const { scene, survey, race, stop, showing, explained, shown } = figure;
  const look = stop.framing.look && scene.setup.terrain.grid.cell(...stop.framing.look);
  const remarks = remarksOn(race, (lane) =>
    explained ? phaseSentence(lane) : look === undefined ? undefined : lookSentence(race.setup, lane, look),
  );
  const box = scene.slide ? paintCaption(sheet, insideOf(sheet, frame), figure) : pageOf(sheet);
  const leastTop = showing.overlay === scene.showing.overlay ? survey.leastTop : undefined;
  // The trail would run through an episode's numbers.
  const trail = showing.trail && !explained;
  const picture = pictureOf(race, { ...showing, trail, revealByDefault: true, explained, leastTop });
  const hasSums = picture.panes.some(({ map }) => map.signs.some(({ cell }) => map.note(cell).sums));
  const placements = paintFigure(
    sheet,
    {
      ...(scene.slide ? {} : headingOf(figure)),
      picture,
      region: figure.region ?? regionOf(scene, stop, survey),
      // Nobody could guess what the two colours of depressions mean.
      legend: !showing.clean || showing.overlay === 'depressions',
      shown,
    },
    paintRemarks(sheet, box, remarks, race.lanes.length, hasSums),
  );
  if (look !== undefined) paintRing(sheet, placements, look);
  if (scene.slide && scene.setup.rules.trials !== 1) {
    const type = { size: 36 * sheet.unit, colour: sheet.palette.ink, bold: true };
    sheet.text(`Trial ${race.trial}`, box.x, frame.y + frame.height - 32 * sheet.unit, type);
  }
  return placements;
}

function headingOf({ scene: { setup }, race, stop: { caption }, showing }: SceneFigure): Heading {
  const details = [...(setup.rules.trials === 1 ? [] : [`trial ${race.trial}`]), ...conditionsOf(race)];
  return showing.clean ? { caption } : { caption, title: setup.level.name, details };
}

/** All of a scene's captions get one size and the room of the longest, so that its maps stay where they are. */
export function paintCaption(sheet: Sheet, inside: Box, { scene, stop }: Pick<SceneFigure, 'scene' | 'stop'>): Box {
  const { unit, palette } = sheet;
  const title = scene.slide?.title ?? '';
  const rest = paintTitle(sheet, inside, title);
  const box = title ? below(rest, -8 * unit) : rest;
  const captions = [...new Set(scene.stops.map(({ caption }) => caption))].filter(Boolean);
  if (captions.length === 0) return rest;
  const wanted = (title ? CAPTION_UNDER_TITLE : CAPTION) * unit;
  // Two lines of a slide, and more of a phone.
  const room = Math.max(2 * LEADING * wanted, inside.height * (inside.width > inside.height ? 0.17 : 0.24));
  const { type, height } = largestFitting(wanted, room, (size) => {
    const each = { size, colour: palette.ink, align: title ? 'left' : 'centre' } as const;
    return { type: each, height: Math.max(...captions.map((words) => setWords(sheet, words, each, box.width).height)) };
  });
  setWords(sheet, stop.caption, type, box.width).paint(box.x, box.y);
  return below(box, height + GAP * unit);
}

/**
 * Paints them at the foot of a box, and returns the rest. Their room is fixed, since they change at every step.
 * `withKey` puts a cell beside them that names its corners.
 */
export function paintRemarks(
  sheet: Sheet,
  box: Box,
  remarks: readonly Remark[],
  agents: number,
  withKey: boolean,
): Box {
  if (remarks.length === 0) return box;
  const { unit, palette } = sheet;
  const lines = box.width > box.height ? Math.max(2, agents) : 1 + 2 * agents;
  const room = Math.min(0.3 * box.height, lines * LEADING * REMARK * unit);
  const middle = box.y + box.height - room / 2;
  const key = Math.min(room, KEY * unit);
  const indent = withKey ? key + 1.5 * GAP * unit : 0;
  const corners = { g: 'g', f: 'f', h: 'h', newH: 'h′' };
  if (withKey) paintSums(sheet, { x: box.x, y: middle - key / 2, width: key, height: key }, corners, palette.ink);
  const texts = remarks.map(({ name, text }) => [...(name ? [{ text: `${name}  `, bold: true }] : []), { text }]);
  const setting = largestFitting(REMARK * unit, room + 1, (size) => {
    const setter = new Typesetter(sheet, { size, colour: palette.ink });
    return stack(
      texts.map((text) => setter.set(text, box.width - indent)),
      () => 0,
    );
  });
  setting.paint(box.x + (withKey ? indent : (box.width - setting.width) / 2), middle - setting.height / 2);
  return { ...box, height: box.height - room - GAP * unit };
}

/** Points at a cell, in each map that shows it. */
export function paintRing(sheet: Sheet, placements: readonly Placement[], cell: Cell): void {
  const { palette, unit } = sheet;
  for (const placement of placements.filter((each) => each.shows(cell))) {
    const [x, y] = placement.centreOf(cell);
    const side = Math.max(placement.side, 24 * unit);
    for (const [colour, width] of [
      [palette.page, 13],
      [palette.agent, 7],
    ]) {
      sheet.outline({ colour, width: width * unit }, (path) => path.rect(x - side / 2, y - side / 2, side, side));
    }
  }
}

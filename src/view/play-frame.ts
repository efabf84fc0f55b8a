import { centreOf, usedRegion } from '../picture/framing.js';
import { Shown } from '../picture/legend.js';
import { pictureOf } from '../picture/picture.js';
import { longestNumber, statisticsOf } from '../picture/score.js';
import { presentSentence } from '../picture/sentences.js';
import type { Lane } from '../playback/lane.js';
import { isExplained, type Playback } from '../playback/player.js';
import type { Point } from '../world/grid.js';
import type { Region } from '../world/region.js';
import { drawCaption } from './caption.js';
import { drawBanner, drawHints } from './chrome.js';
import { Frame, type Rect, type Size } from './frame.js';
import { layOutBody, type ZoomChoice } from './layout.js';
import { drawLegend } from './legend.js';
import { drawPane } from './pane.js';
import { drawFootnote, drawTitle, messageOf, type StatusView } from './play-status.js';
import { wrap } from './text-layout.js';
import type { Theme } from './theme.js';
import { drawTimeline, type Timeline } from './timeline.js';
import { type Aim, type Viewport, viewportIn, type Zoom } from './viewport.js';

/** Faster than this, a camera that followed the agent over a large map would show only a blur. */
const MOST_RATE_TO_FOLLOW = 250;
const MOST_RATE_TO_READ = 15;

/** One watcher's own way of looking at a playback. */
export interface PlayView extends StatusView {
  readonly zoom: ZoomChoice;
  /** With a zoom of `run`, the part of the map to show. */
  readonly region?: Region;
  /** Where the view was panned to; without it, the view follows the agent. */
  readonly centre?: Point;
  /** From the last frame, so that the camera moves only when it must. */
  readonly viewports: readonly Viewport[];
}

export interface PlayFrame {
  readonly frame: Frame;
  readonly viewports: readonly Viewport[];
  readonly wholeZoom: Zoom;
  readonly runZoom: Zoom;
  readonly revealed: boolean;
  readonly timeline?: Timeline;
}

/** The rows below the maps. Those that there is no room or wish for are undefined. */
interface Rows {
  readonly hints?: number;
  readonly timeline?: number;
  readonly legend?: number;
  readonly message: number;
  /** The first of them. */
  readonly bottom: number;
}

/** The whole screen of a playback, for a terminal, a viewer or a recording alike. */
export function drawPlay(playback: Playback, view: PlayView, size: Size, theme: Theme): PlayFrame {
  const { race, scene } = playback;
  const { setup, lanes } = race;
  const { grid } = setup.terrain;
  const frame = new Frame(size, theme.text);
  if (!view.clean) drawTitle(frame, playback, view, theme);
  const top = drawCaption(frame, view.clean ? 0 : 1, playback, theme);

  const margin = size.width >= 40 ? 1 : 0;
  const used = view.region ?? usedRegion(race);
  const choice = view.zoom === 'auto' && wantsOverview(playback, view) ? 'run' : view.zoom;
  const subject = { grid, used, count: lanes.length, number: longestNumber(race), logs: !view.clean };
  const [roomy, tight] = [true, false].map((wanted) => {
    const rows = rowsFor(size, view, lanes.length, wanted);
    const body = { x: margin, y: top, width: size.width - 2 * margin, height: Math.max(1, rows.bottom - top) };
    return { rows, ...layOutBody(body, subject, choice) };
  });
  const { rows, panes, zoom, wholeZoom, runZoom } = roomy.zoom > 0 && tight.zoom > roomy.zoom ? tight : roomy;

  const explained = isExplained(playback);
  const picture = pictureOf(race, { ...view, revealByDefault: zoom < 0, explained });
  const isFleeting = !playback.paused && playback.tickRate > MOST_RATE_TO_READ;
  const brush = {
    theme,
    isFleeting,
    patience: view.patience,
    shown: new Shown(),
    scale: picture.scale,
    cursor: view.cursor && grid.cell(...view.cursor),
  };
  const present = (lane: Lane): string | undefined =>
    presentSentence(setup, lane, brush.cursor, explained, view.patience);
  const introduction = lanes.length === 1 && !scene.caption && race.trial === 1 ? setup.level.about : '';
  const centre = view.centre ?? (choice === 'run' && !view.cursor ? centreOf(used) : undefined);

  const logs: Rect[] = [];
  const viewports = lanes.map((lane, i) => {
    const aim: Aim = centre
      ? { centre }
      : { follow: view.cursor ?? grid.point(lane.agent.progress.at), from: view.viewports[i] };
    const viewport = viewportIn(panes[i].map, grid, zoom, aim);
    const { map, score } = picture.panes[i];
    const statistics = view.clean ? [] : statisticsOf(setup, lane);
    const board = {
      score,
      names: view.clean ? picture.panes.map((pane) => pane.score.name) : undefined,
      longest: picture.longestNumber,
      yardstick: picture.yardstick,
      statistics,
    };
    const log = view.clean ? undefined : { lane, present: present(lane), introduction };
    logs.push(drawPane(frame, panes[i], viewport, { map, board, log }, brush));
    return viewport;
  });

  // These come and go with each move, and would make the legend flicker.
  const { marks } = brush.shown;
  if (!playback.paused && marks.has('open')) marks.add('path').add('selected');
  if (rows.legend) drawLegend(frame, rows.legend, brush.shown, picture.scale, zoom, theme);
  const timeline = rows.timeline ? drawTimeline(frame, rows.timeline, race, theme) : undefined;
  if (rows.hints && view.clean) drawFootnote(frame, rows.hints, playback, view, theme);
  else if (rows.hints) drawHints(frame, view.hints, theme);

  // What a pane has no room to say is said across the screen, for one that overrules the best f, or else the first.
  const overrules = ({ agent }: Lane): boolean =>
    agent.progress.phase === 'selected' && agent.planner.account().overrules === true;
  const speaker = (explained && lanes.find(overrules)) || lanes[0];
  const said = present(speaker);
  const unsaid = said && wrap(said, logs[0].width).length > logs[0].height;
  const aside = unsaid ? `${lanes.length > 1 ? `${speaker.algorithm.name}: ` : ''}${said}` : '';
  const message = messageOf(playback, view, aside, theme);
  if (message) drawBanner(frame, rows.message, ...message, size.height >= 12 ? 2 : 1);
  return { frame, viewports, wholeZoom, runZoom, revealed: picture.panes[0].map.revealed, timeline };
}

/**
 * A short terminal drops the legend first, then the timeline, then the keys. Where a message has no row of its own,
 * it covers a lone agent's log, or else the timeline.
 */
function rowsFor({ height }: Size, { clean, hints: keys }: PlayView, lanes: number, messageRow: boolean): Rows {
  let bottom = height;
  const rowIf = (wanted: boolean): number | undefined => (wanted ? --bottom : undefined);
  const hints = rowIf(keys.length > 0 && height >= 8);
  if (clean) return { hints, message: height - 1, bottom };
  const timeline = rowIf(height >= 12);
  const legend = rowIf(height >= 15);
  const hasNoLog = (lanes > 1 && height >= 12) || height >= 30;
  const message = hasNoLog ? (rowIf(messageRow) ?? timeline ?? bottom) : bottom - 1;
  return { hints, timeline, legend, message, bottom };
}

function wantsOverview({ race, tickRate, seek }: Playback, { centre, cursor }: PlayView): boolean {
  return !centre && !cursor && (tickRate > MOST_RATE_TO_FOLLOW || (race.finished && !seek));
}

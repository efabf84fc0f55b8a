import { counted, formatNumber } from '../formats/numbers.js';
import type { Playback } from '../playback/player.js';
import type { Showing } from '../playback/scene.js';
import type { Point } from '../world/grid.js';
import { drawCaption } from './caption.js';
import { drawBanner, drawHeader, drawHints, type KeyHint } from './chrome.js';
import { Frame, type Size, type Span } from './frame.js';
import { heatScale } from './heat.js';
import { layOutBody, type ZoomChoice } from './layout.js';
import { drawLegend } from './legend.js';
import { drawPane, lookaheadLabel } from './pane.js';
import { lookSentence, phaseSentence, verdict } from './sentences.js';
import { wrap } from './text-layout.js';
import type { Theme } from './theme.js';
import { drawTimeline, type Timeline } from './timeline.js';
import { type Aim, type Viewport, viewportIn, type Zoom } from './viewport.js';

/** One watcher's own way of looking at a playback. */
export interface PlayView extends Showing {
  readonly zoom: ZoomChoice;
  /** Where the view was panned to; without it, the view follows the agent. */
  readonly centre?: Point;
  /** Look mode's cursor. */
  readonly cursor?: Point;
  /** From the last frame, so that the camera moves only when it must. */
  readonly viewports: readonly Viewport[];
  /** With none, the bottom row is left to the rest. */
  readonly hints: readonly KeyHint[];
  /** A question that is being answered. */
  readonly prompt?: string;
  /** More for the header, such as the size of the audience. */
  readonly badge?: string;
}

export interface PlayFrame {
  readonly frame: Frame;
  readonly viewports: readonly Viewport[];
  readonly wholeZoom: Zoom;
  readonly timeline?: Timeline;
}

/** The whole picture of a playback, for a terminal, a viewer or a recording alike. */
export function drawPlay(playback: Playback, view: PlayView, size: Size, theme: Theme): PlayFrame {
  const { race, paused } = playback;
  const { setup, lanes } = race;
  const { grid } = setup.terrain;
  const frame = new Frame(size, theme.text);
  const top = drawTop(frame, playback, view, theme);

  // A short terminal drops the legend first, then the timeline, then the keys.
  let bottom = size.height;
  const rowIf = (wanted: boolean): number | undefined => (wanted ? --bottom : undefined);
  const hintsRow = rowIf(view.hints.length > 0 && size.height >= 8);
  const timelineRow = rowIf(size.height >= 12);
  const legendRow = rowIf(size.height >= 15);
  const messageRow = rowIf((lanes.length > 1 && size.height >= 12) || size.height >= 30) ?? bottom - 1;

  const margin = size.width >= 40 ? 1 : 0;
  const body = { x: margin, y: top, width: size.width - 2 * margin, height: Math.max(1, bottom - top) };
  const { panes, zoom, wholeZoom } = layOutBody(body, grid, lanes.length, view.zoom);
  const showing = { overlay: view.overlay, reveal: view.reveal || view.overlay === 'depressions' };
  const scale = heatScale(race, view.overlay);
  const annotated = paused && race.midMove && !playback.seek;
  const cursor = view.cursor && grid.cell(...view.cursor);

  const introduction = lanes.length === 1 && !playback.scene.caption && race.trial === 1 ? setup.level.about : '';

  const viewports = lanes.map((lane, i) => {
    const follow = view.cursor ?? grid.point(lane.agent.progress.at);
    const aim: Aim = view.centre ? { centre: view.centre } : { follow, from: view.viewports[i] };
    const viewport = viewportIn(panes[i].map, grid, zoom, aim);
    const inEpisode = annotated && lane.agent.progress.phase !== 'moved';
    drawPane(
      frame,
      panes[i],
      viewport,
      { ...showing, setup, lane, scale, annotated: inEpisode, introduction, theme },
      cursor,
    );
    return viewport;
  });

  if (legendRow) drawLegend(frame, legendRow, showing, scale, zoom, theme);
  const timeline = timelineRow ? drawTimeline(frame, timelineRow, race, theme) : undefined;
  if (hintsRow) drawHints(frame, view.hints, theme);

  // What a pane has no room to say is said across the screen, for the first of them.
  const said = cursor !== undefined ? lookSentence(setup, lanes[0], cursor) : annotated && phaseSentence(lanes[0]);
  const unsaid = said && wrap(said, panes[0].log.width).length > panes[0].log.height;
  const aside = unsaid ? `${lanes.length > 1 ? `${lanes[0].algorithm.name}: ` : ''}${said}` : '';
  const message = messageOf(playback, view, aside, theme);
  if (message) drawBanner(frame, messageRow, ...message, size.height >= 12 ? 2 : 1);
  return { frame, viewports, wholeZoom, timeline };
}

/** Draws the header and any caption, and returns the first row below them. */
function drawTop(frame: Frame, playback: Playback, { badge }: PlayView, theme: Theme): number {
  const { lanes, setup } = playback.race;
  const { moves, cutCorners, known } = setup.rules;
  const { slide, caption } = playback.scene;
  const details = [
    ...(lanes.length === 1 ? [lanes[0].algorithm.name, lookaheadLabel(lanes[0])] : []),
    badge ?? '',
    `${moves} moves`,
    cutCorners && moves === 8 ? 'corners cut' : '',
    known ? 'known map' : '',
  ];
  const title = slide ? `${slide.index + 1}/${slide.count}  ${setup.level.name}` : setup.level.name;
  drawHeader(frame, title, details.filter(Boolean), stateOf(playback), theme);
  return drawCaption(frame, 1, caption, theme);
}

function stateOf({ race, paused, seek, tickRate }: Playback): string {
  const rate = tickRate === Infinity ? 'max' : `${counted(tickRate, 'tick')}/s`;
  if (seek) return '▶ seeking';
  if (race.finished) return '■ finished';
  return paused ? `‖ paused · ${rate}` : `▶ ${rate}`;
}

function messageOf({ race, seek, notice }: Playback, view: PlayView, aside: string, theme: Theme): Span | undefined {
  if (view.prompt) return [view.prompt, theme.notice];
  if (seek) {
    const share = seek.progress === undefined ? '' : ` (${Math.floor(seek.progress * 100)}%)`;
    return [`Seeking: trial ${race.trial}, move ${formatNumber(race.move)}${share}. Esc stops here.`, theme.notice];
  }
  if (notice || aside) return [notice || aside, theme.notice];
  return race.ended && !view.cursor ? [verdict(race), race.solved ? theme.good : theme.bad] : undefined;
}

import type { Point } from '../../../engine/world/grid.js';
import type { Region } from '../../../engine/world/region.js';
import { isExplainingEpisode, type PlaybackState } from '../../../playback/race/player.js';
import type { Racer } from '../../../playback/race/racer.js';
import { describeCellOrPhase } from '../../model/descriptions.js';
import { LegendUsage } from '../../model/legend-usage.js';
import { regionCentre, regionUsedByRace } from '../../model/map/visible-region.js';
import { buildRaceModel } from '../../model/race-model.js';
import { longestCostText, racerStatistics } from '../../model/racer-score.js';
import { RELIEF_LABELS } from '../../model/relief/relief-model.js';
import { drawBanner, drawKeyHints } from '../chrome.js';
import { Frame, type Size } from '../frame.js';
import { drawLegend } from '../map/legend.js';
import { type CameraTarget, createViewport, type Viewport, type Zoom } from '../map/viewport.js';
import { drawCrossSections, drawReliefLegend, layOutReliefPanes } from '../relief/relief-panes.js';
import { drawCaption } from '../slides/caption.js';
import { placeSceneSideText } from '../slides/scene-side-text.js';
import { wrapText } from '../text-width.js';
import { type Theme, withLook } from '../theme.js';
import { drawPane } from './pane.js';
import { layOutPanes, type ZoomChoice } from './pane-layout.js';
import { chooseBannerMessage, drawCleanFooter, drawPlayHeader, type PlayStatusView } from './play-status.js';
import { drawTimeline, type TimelineBar } from './timeline.js';

/** Above this many ticks per second, a camera that followed the agent over a large map would show only a blur. */
const MAX_FOLLOW_RATE = 250;
const MAX_READABLE_RATE = 15;
/** On a shorter screen than this, the relief takes the place of the logs and of the map's legend. */
const MIN_HEIGHT_FOR_RELIEF_EXTRAS = 32;

/** One viewer's own settings for watching a playback, such as zoom and overlay. */
export interface PlayView extends PlayStatusView {
  readonly zoom: ZoomChoice;
  /** The part of the map to show when the zoom is `run`. */
  readonly region?: Region;
  /** The cell that the view has been panned to. If this is not set, the view follows the agent. */
  readonly centre?: Point;
  /** The viewports of the previous frame, so that the camera moves only when it must. */
  readonly viewports: readonly Viewport[];
}

/** A drawn frame, with the layout details needed to handle later keys and mouse events. */
export interface PlayFrame {
  readonly frame: Frame;
  readonly viewports: readonly Viewport[];
  readonly wholeZoom: Zoom;
  readonly runZoom: Zoom;
  readonly revealed: boolean;
  readonly timeline?: TimelineBar;
}

/** The row numbers of the parts below the maps. A part is undefined if it is not wanted or does not fit. */
interface BottomRows {
  readonly hints?: number;
  readonly timeline?: number;
  readonly legend?: number;
  readonly reliefLegend?: number;
  readonly message: number;
  /** The first row below the maps. */
  readonly bottom: number;
}

/** Draws the whole screen of a playback. Local terminals, SSH viewers and recordings all use it. */
export function drawPlayFrame(playback: PlaybackState, view: PlayView, size: Size, terminalTheme: Theme): PlayFrame {
  const theme = withLook(terminalTheme, view.clean ? 'bold' : 'roguelike');
  const { race, scene } = playback;
  const { setup, racers } = race;
  const { grid } = setup.terrain;
  const frame = new Frame(size, theme.text);
  if (!view.clean) drawPlayHeader(frame, playback, view, theme);
  const top = drawCaption(frame, view.clean ? 0 : 1, playback, theme);

  const margin = size.width >= 40 ? 1 : 0;
  const used = view.region ?? regionUsedByRace(race);
  const choice = view.zoom === 'auto' && wantsOverview(playback, view) ? 'run' : view.zoom;
  const content = {
    grid,
    used,
    paneCount: racers.length,
    largeCostText: view.clean ? longestCostText(race) : undefined,
    hasLogs: !view.clean && (!view.relief || size.height >= MIN_HEIGHT_FOR_RELIEF_EXTRAS),
  };
  const [roomy, tight] = [true, false].map((wanted) => {
    const rows = allocateBottomRows(size, view, racers.length, wanted);
    const body = { x: margin, y: top, width: size.width - 2 * margin, height: Math.max(1, rows.bottom - top) };
    const { mapArea, drawSideText } = placeSceneSideText(body, scene, theme);
    return { rows, drawSideText, ...(view.relief ? layOutReliefPanes : layOutPanes)(mapArea, content, choice) };
  });
  const { rows, drawSideText, panes, zoom, wholeZoom, runZoom } =
    tight.zoom >= 0 && tight.zoom > roomy.zoom ? tight : roomy;
  drawSideText?.(frame);

  const explained = isExplainingEpisode(playback);
  const model = buildRaceModel(race, { ...view, revealByDefault: zoom < 0, explained });
  const isTooFastToRead = !playback.paused && playback.tickRate > MAX_READABLE_RATE;
  const context = {
    theme,
    isTooFastToRead,
    budget: view.budget,
    usage: new LegendUsage(),
    scale: model.scale,
    cursor: view.cursor && grid.cell(...view.cursor),
  };
  const currentMessage = (racer: Racer): string | undefined =>
    describeCellOrPhase(setup, racer, context.cursor, explained, view.budget);
  const introduction = !scene.caption && race.trial === 1 ? setup.level.about : '';
  const centre = view.centre ?? (choice === 'run' && !view.cursor ? regionCentre(used) : undefined);

  const viewports = racers.map((racer, i) => {
    const cameraTarget: CameraTarget = centre
      ? { centre }
      : { follow: view.cursor ?? grid.point(racer.agent.progress.at), from: view.viewports[i] };
    const viewport = createViewport(panes[i].map, grid, zoom, cameraTarget);
    const { map, score } = model.panes[i];
    const statistics = view.clean ? [] : racerStatistics(setup, racer);
    const scoreboard = {
      score,
      longestCostText: model.longestCostText,
      // The header gives the optimal cost, unless the screen is clean and has none.
      optimalLabel: view.clean ? model.optimalLabel : '',
      statistics,
    };
    const log = view.clean
      ? undefined
      : { racer, currentMessage: currentMessage(racer), introduction: i === 0 ? introduction : '' };
    drawPane(frame, panes[i], viewport, { map, scoreboard, log }, context);
    return viewport;
  });

  if (model.relief) {
    drawCrossSections(frame, model.relief, panes, viewports, theme);
    if (rows.reliefLegend) drawReliefLegend(frame, rows.reliefLegend, model.relief, theme);
    // The message row explains the relief until there is a message, unless it is shared with something else.
    if (rows.message - 1 === rows.reliefLegend && rows.message !== rows.timeline && !view.clean)
      frame.drawText(1, rows.message, RELIEF_LABELS.story, theme.dim);
  }

  // These symbols come and go with each move, so keep them in the legend to stop it from flickering.
  const { symbols } = context.usage;
  if (!playback.paused && symbols.has('open')) symbols.add('path').add('selected');
  if (rows.legend) drawLegend(frame, rows.legend, context.usage, model.scale, zoom, theme);
  const timeline = rows.timeline ? drawTimeline(frame, rows.timeline, race, theme) : undefined;
  if (rows.hints && view.clean) drawCleanFooter(frame, rows.hints, playback, view, theme);
  else if (rows.hints) drawKeyHints(frame, view.hints, theme);

  // If the sentence does not fit in its pane, it is shown in a banner. It is about a racer that passed over the best f,
  // if there is one, and otherwise about the first racer.
  const overrules = ({ agent }: Racer): boolean =>
    agent.progress.phase === 'selected' && agent.planner.explain().overrules === true;
  const featuredRacer = (explained && racers.find(overrules)) || racers[0];
  const sentence = currentMessage(featuredRacer);
  const overflows = sentence && wrapText(sentence, panes[0].log.width).length > panes[0].log.height;
  const overflowText = overflows ? `${racers.length > 1 ? `${featuredRacer.algorithm.name}: ` : ''}${sentence}` : '';
  const message = chooseBannerMessage(playback, view, overflowText, theme);
  if (message) drawBanner(frame, rows.message, ...message, size.height >= 12 ? 2 : 1);
  return { frame, viewports, wholeZoom, runZoom, revealed: model.panes[0].map.revealed, timeline };
}

/**
 * Assigns the rows below the maps. As the terminal gets shorter, the legend is dropped first, then the timeline, then
 * the key hints. A message without a row of its own covers the log if there is one agent, and otherwise the timeline.
 */
function allocateBottomRows(
  { height }: Size,
  { clean, relief, hints: keys }: PlayView,
  racerCount: number,
  messageRow: boolean,
): BottomRows {
  let bottom = height;
  const takeRowIf = (wanted: boolean): number | undefined => (wanted ? --bottom : undefined);
  const hints = takeRowIf(keys.length > 0 && height >= 8);
  const takeReliefRow = (): number | undefined => takeRowIf(relief && height >= 15);
  if (clean) return { hints, message: height - 1, reliefLegend: takeReliefRow(), bottom };
  const timeline = takeRowIf(height >= 12);
  const legend = takeRowIf(height >= (relief ? MIN_HEIGHT_FOR_RELIEF_EXTRAS : 15));
  const hasNoLog = ((racerCount > 1 || relief) && height >= 12) || height >= 30;
  const message = hasNoLog ? (takeRowIf(messageRow) ?? timeline ?? bottom) : bottom - 1;
  return { hints, timeline, legend, message, reliefLegend: takeReliefRow(), bottom };
}

function wantsOverview({ race, tickRate, seek }: PlaybackState, { centre, cursor }: PlayView): boolean {
  return !centre && !cursor && (tickRate > MAX_FOLLOW_RATE || (race.finished && !seek));
}

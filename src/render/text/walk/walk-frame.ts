import type { Scene } from '../../../playback/scene.js';
import type { Walk } from '../../../playback/walk/walk.js';
import { LegendUsage } from '../../model/legend-usage.js';
import { regionCentre, regionUsedByWalk } from '../../model/map/visible-region.js';
import {
  buildWalkModel,
  describeWalkConditions,
  describeWalkLogEntry,
  type WalkRenderOptions,
} from '../../model/walk/walk-model.js';
import { drawBanner, drawHeader, drawKeyHints, type KeyHint } from '../chrome.js';
import { Frame, type Rect, type Size, type StyledSpan } from '../frame.js';
import { drawLegend } from '../map/legend.js';
import { type CameraTarget, createViewport, type Viewport } from '../map/viewport.js';
import { drawMessages, type Message } from '../play/message-log.js';
import { drawPane } from '../play/pane.js';
import { layOutPanes, type PanesContent, type PanesLayout, type ZoomChoice } from '../play/pane-layout.js';
import type { PlayFrame } from '../play/play-frame.js';
import { drawCrossSections, drawReliefLegend, layOutReliefPanes } from '../relief/relief-panes.js';
import { drawCaption } from '../slides/caption.js';
import type { Theme } from '../theme.js';

export interface WalkView extends WalkRenderOptions {
  /** The scene of a talk that the walk belongs to, which supplies the title and caption. */
  readonly scene?: Scene;
  readonly zoom: ZoomChoice;
  /** The viewports of the previous frame, so that the camera moves only when it must. */
  readonly viewports: readonly Viewport[];
  /** The text for the right side of the header. */
  readonly state: string;
  readonly message: StyledSpan;
  readonly footnote?: string;
  readonly hints: readonly KeyHint[];
}

/** Draws a walker's screen. */
export function drawWalkFrame(walk: Walk, view: WalkView, size: Size, theme: Theme): PlayFrame {
  const { setup, racer, seenGrid } = walk;
  const { scene, lifted, budget } = view;
  const frame = new Frame(size, theme.text);
  const title = scene?.slide?.title || setup.level.name;
  drawHeader(frame, title, describeWalkConditions(setup.rules), view.state, theme);
  const top = scene?.caption ? drawCaption(frame, 1, { scene }, theme) : 1;

  let bottom = size.height;
  if (size.height >= 8) {
    drawKeyHints(frame, view.hints, theme);
    bottom--;
  }
  if (view.footnote && size.height >= 10) drawBanner(frame, --bottom, view.footnote, theme.text, 1);
  const legendRow = size.height >= 15 ? --bottom : undefined;
  const messageRow = --bottom;
  const reliefRow = view.relief && size.height >= 15 ? --bottom : undefined;

  const model = buildWalkModel(walk, view);
  const used = regionUsedByWalk(setup, racer.trail.region, lifted);
  const margin = size.width >= 40 ? 1 : 0;
  const body = { x: margin, y: top, width: size.width - 2 * margin, height: Math.max(1, bottom - top) };
  const largeCostText = theme.look.usesBlocks ? model.longestCostText : undefined;
  const content = { grid: seenGrid, used, paneCount: 1, largeCostText, hasLogs: !theme.look.usesBlocks };
  const choice = view.zoom === 'auto' && lifted ? 'run' : view.zoom;
  const { panes, zoom, wholeZoom, runZoom } = layOutWalkPane(body, content, choice, view.relief);

  const cameraTarget: CameraTarget =
    choice === 'run' ? { centre: regionCentre(used) } : walkCameraTarget(walk, view.viewports[0]);
  const viewport = createViewport(panes[0].map, seenGrid, zoom, cameraTarget);
  const [{ map, score }] = model.panes;
  const scoreboard = {
    score,
    longestCostText: model.longestCostText,
    optimalLabel: model.optimalLabel,
    statistics: [],
  };
  const context = { theme, usage: new LegendUsage(), scale: model.scale, budget };
  drawPane(frame, panes[0], viewport, { map, scoreboard }, context);
  if (model.relief) drawCrossSections(frame, model.relief, panes, [viewport], theme);
  if (model.relief && reliefRow) drawReliefLegend(frame, reliefRow, model.relief, theme);
  if (legendRow) drawLegend(frame, legendRow, context.usage, model.scale, zoom, theme);
  const hasLog = panes[0].log.height > 0;
  if (hasLog) drawMessages(frame, panes[0].log, newestWalkMessages(walk, theme), walk.moves, theme);
  const message: StyledSpan = budget?.pendingMessage ? [budget.pendingMessage, theme.notice] : view.message;
  const lastEntry = walk.log.at(-1);
  const repeatsLog = hasLog && lastEntry?.kind === 'blocked' && message[0] === describeWalkLogEntry(walk, lastEntry);
  if (message[0] && !repeatsLog) drawBanner(frame, messageRow, ...message, size.height >= 12 ? 2 : 1);
  return { frame, viewports: [viewport], wholeZoom, runZoom, revealed: lifted };
}

/** Yields the messages of a walker's log, the newest first. The newest is bright until the next move. */
function* newestWalkMessages(walk: Walk, theme: Theme): Generator<Message> {
  if (walk.arrived) yield { text: 'You reach the goal.', style: theme.won, move: walk.moves };
  for (const [i, entry] of walk.log.toReversed().entries()) {
    const isCurrent = i === 0 && entry.move === walk.moves && !walk.ended;
    const brightStyle = entry.kind === 'blocked' ? theme.accent : theme.text;
    yield { text: describeWalkLogEntry(walk, entry), style: isCurrent ? brightStyle : theme.dim, move: entry.move };
  }
}

/**
 * Layouts are cached, because a room of walkers can need a thousand frames a second and their layouts rarely change.
 */
const layoutCache = new WeakMap<PanesContent['grid'], { key: string; layout: PanesLayout }>();

function layOutWalkPane(body: Rect, content: PanesContent, choice: ZoomChoice, relief = false): PanesLayout {
  const { grid, used, largeCostText } = content;
  const key = [
    body.x,
    body.y,
    body.width,
    body.height,
    used.width,
    used.height,
    largeCostText?.length,
    choice,
    relief,
  ].join();
  const last = layoutCache.get(grid);
  if (last?.key === key) return last.layout;
  const layOut = relief ? layOutReliefPanes : layOutPanes;
  const withoutLog = { ...content, hasLogs: false };
  const fitted = layOut(body, withoutLog, choice);
  // A zoomed-out map is too small to walk on, so scroll at zoom 1 instead.
  const { panes: mapOnly, ...zooms } = choice === 'auto' && fitted.zoom < 0 ? layOut(body, withoutLog, 1) : fitted;
  // The log gets only spare space: it is left out if it would make the map or the relief smaller.
  const withLog = content.hasLogs ? layOut(body, content, zooms.zoom).panes : mapOnly;
  const sizes = ([{ map, underMap }]: PanesLayout['panes']): string => [map.width, map.height, underMap.height].join();
  const panes = sizes(withLog) === sizes(mapOnly) ? withLog : mapOnly;
  // Keep the scoreboard small, so that it does not distract from the map.
  const [{ scoreboard, scoreboardPosition }] = panes;
  const height =
    scoreboardPosition === 'beside' ? scoreboard.height : Math.min(scoreboard.height, body.height >= 30 ? 5 : 4);
  const layout = {
    ...zooms,
    panes: [{ ...panes[0], scoreboard: { ...scoreboard, y: scoreboard.y + scoreboard.height - height, height } }],
  };
  layoutCache.set(grid, { key, layout });
  return layout;
}

/**
 * Follows the walker. The camera recentres earlier than in playback, so that everything within the walker's sight stays
 * on screen.
 */
function walkCameraTarget({ agent, seenGrid, setup }: Walk, last: Viewport | undefined): CameraTarget {
  const follow = seenGrid.point(agent.progress.at);
  const isNearEdge = (at: number, first: number, visible: number, total: number): boolean => {
    const margin = Math.min(setup.rules.sight + 2, Math.floor(visible / 3));
    return (first > 0 && at < first + margin) || (first + visible < total && at >= first + visible - margin);
  };
  const shouldRecentre =
    last &&
    (isNearEdge(follow[0], last.left, last.columns, seenGrid.width) ||
      isNearEdge(follow[1], last.top, last.rows, seenGrid.height));
  return { follow, from: shouldRecentre ? undefined : last };
}

import { centreOf, walkedRegion } from '../picture/framing.js';
import { Shown } from '../picture/legend.js';
import { pictureOfWalk, type WalkOutlook, walkConditions } from '../picture/walk-picture.js';
import type { Patience } from '../playback/patience.js';
import type { Scene } from '../playback/scene.js';
import type { Walk } from '../playback/walk.js';
import { drawCaption } from './caption.js';
import { drawBanner, drawHeader, drawHints, type KeyHint } from './chrome.js';
import { Frame, type Rect, type Size, type Span } from './frame.js';
import { type BodyLayout, layOutBody, type Subject, type ZoomChoice } from './layout.js';
import { drawLegend } from './legend.js';
import { drawPane } from './pane.js';
import type { PlayFrame } from './play-frame.js';
import type { Theme } from './theme.js';
import { type Aim, type Viewport, viewportIn } from './viewport.js';

export interface WalkView extends WalkOutlook {
  /** A talk's scene, for its title and caption. */
  readonly scene?: Scene;
  readonly zoom: ZoomChoice;
  /** From the last frame, so that the camera moves only when it must. */
  readonly viewports: readonly Viewport[];
  /** For the right of the header. */
  readonly state: string;
  readonly message: Span;
  readonly footnote?: string;
  readonly hints: readonly KeyHint[];
  readonly patience?: Patience;
}

/** The screen of a person who walks. */
export function drawWalk(walk: Walk, view: WalkView, size: Size, theme: Theme): PlayFrame {
  const { setup, lane, seen } = walk;
  const { scene, lifted, patience } = view;
  const frame = new Frame(size, theme.text);
  const title = scene?.slide?.title || setup.level.name;
  drawHeader(frame, title, walkConditions(setup.rules), view.state, theme);
  const top = scene?.caption ? drawCaption(frame, 1, { scene }, theme) : 1;

  let bottom = size.height;
  if (size.height >= 8) {
    drawHints(frame, view.hints, theme);
    bottom--;
  }
  if (view.footnote && size.height >= 10) drawBanner(frame, --bottom, view.footnote, theme.text, 1);
  // Its row is kept even while there is no legend, so that the map stays where it is.
  const legendRow = size.height >= 15 ? --bottom : undefined;
  const messageRow = --bottom;

  const picture = pictureOfWalk(walk, view);
  const used = walkedRegion(setup, lane.trail.region, lifted);
  const margin = size.width >= 40 ? 1 : 0;
  const body = { x: margin, y: top, width: size.width - 2 * margin, height: Math.max(1, bottom - top) };
  const subject = { grid: seen, used, count: 1, number: picture.longestNumber, logs: false };
  const choice = view.zoom === 'auto' && lifted ? 'run' : view.zoom;
  const { panes, zoom, wholeZoom, runZoom } = layoutOf(body, subject, choice);

  const aim: Aim = choice === 'run' ? { centre: centreOf(used) } : aimAt(walk, view.viewports[0]);
  const viewport = viewportIn(panes[0].map, seen, zoom, aim);
  const [{ map, score }] = picture.panes;
  const board = { score, longest: picture.longestNumber, yardstick: picture.yardstick, statistics: [] };
  const brush = { theme, shown: new Shown(), scale: picture.scale, patience };
  drawPane(frame, panes[0], viewport, { map, board }, brush);
  if (legendRow && (lifted || view.overlay !== 'none'))
    drawLegend(frame, legendRow, brush.shown, picture.scale, zoom, theme);
  const message: Span = patience?.unfinished ? [patience.unfinished, theme.notice] : view.message;
  if (message[0]) drawBanner(frame, messageRow, ...message, size.height >= 12 ? 2 : 1);
  return { frame, viewports: [viewport], wholeZoom, runZoom, revealed: lifted };
}

/** A room makes a thousand frames a second, and their layouts seldom change. */
const layouts = new WeakMap<Subject['grid'], { key: string; layout: BodyLayout }>();

function layoutOf(body: Rect, subject: Subject, choice: ZoomChoice): BodyLayout {
  const { grid, used, number } = subject;
  const key = [body.x, body.y, body.width, body.height, used.width, used.height, number.length, choice].join();
  const last = layouts.get(grid);
  if (last?.key === key) return last.layout;
  const fitted = layOutBody(body, subject, choice);
  // Half characters are for looking at, not for walking on.
  const { panes, ...zooms } = choice === 'auto' && fitted.zoom < 0 ? layOutBody(body, subject, 1) : fitted;
  // The eye belongs on the map, so the number above it is kept small.
  const [{ board, boardBeside }] = panes;
  const height = boardBeside ? board.height : Math.min(board.height, body.height >= 30 ? 5 : 4);
  const layout = {
    ...zooms,
    panes: [{ ...panes[0], board: { ...board, y: board.y + board.height - height, height } }],
  };
  layouts.set(grid, { key, layout });
  return layout;
}

/** The camera jumps sooner than a watcher's does: one who walks must have all that they can see on the screen. */
function aimAt({ agent, seen, setup }: Walk, last: Viewport | undefined): Aim {
  const follow = seen.point(agent.progress.at);
  const nearsEdge = (at: number, first: number, shown: number, all: number): boolean => {
    const margin = Math.min(setup.rules.sight + 2, Math.floor(shown / 3));
    return (first > 0 && at < first + margin) || (first + shown < all && at >= first + shown - margin);
  };
  const jumps =
    last &&
    (nearsEdge(follow[0], last.left, last.columns, seen.width) ||
      nearsEdge(follow[1], last.top, last.rows, seen.height));
  return { follow, from: jumps ? undefined : last };
}

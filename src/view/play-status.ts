import { counted, formatNumber } from '../formats/numbers.js';
import { lookaheadValue } from '../formats/run-options.js';
import { conditionsOf, verdict } from '../picture/sentences.js';
import type { Patience } from '../playback/patience.js';
import type { Playback } from '../playback/player.js';
import type { Showing } from '../playback/scene.js';
import type { Point } from '../world/grid.js';
import { drawHeader, type KeyHint } from './chrome.js';
import { drawFooter } from './footer.js';
import type { Frame, Span } from './frame.js';
import type { Theme } from './theme.js';

// What the screen of a playback says around its panes.

export interface StatusView extends Showing {
  /** Look mode's cursor. */
  readonly cursor?: Point;
  /** With none, the bottom row is left to the rest. */
  readonly hints: readonly KeyHint[];
  /** A question that is being answered. */
  readonly prompt?: string;
  /** How the level's file was read, where that was in doubt. */
  readonly note?: string;
  readonly patience?: Patience;
  /** More for the header, such as the size of the audience. */
  readonly badge?: string;
}

export function drawTitle(frame: Frame, playback: Playback, { badge }: StatusView, theme: Theme): void {
  const { race, scene } = playback;
  const name = scene.slide?.title || race.setup.level.name;
  const [first, ...rest] = conditionsOf(race);
  const details = [...(race.lanes.length === 1 ? [race.lanes[0].algorithm.name] : []), first, badge ?? '', ...rest];
  const title = scene.slide ? `${scene.slide.index + 1}/${scene.slide.count}  ${name}` : name;
  drawHeader(frame, title, details.filter(Boolean), stateOf(playback), theme);
}

/** All that a clean screen says of itself, in its corner: where it is, and how to go on. */
export function drawFootnote(
  frame: Frame,
  y: number,
  { race, scene, paused }: Playback,
  view: StatusView,
  theme: Theme,
): void {
  const { slide } = scene;
  const hints = paused || race.finished ? [view.hints[0].join(' '), '? help'] : [];
  const trial = race.trial > 1 ? `trial ${race.trial}` : '';
  // Nothing else here would show what `k` has done.
  const { lookahead } = race.setup.rules;
  const k = lookahead === scene.setup.rules.lookahead ? '' : `k=${lookaheadValue(lookahead)}`;
  const text = [...hints, k, trial, view.badge, slide && `${slide.index + 1}/${slide.count}`]
    .filter(Boolean)
    .join('   ');
  drawFooter(frame, y, slide?.title ?? '', text, theme);
}

function stateOf({ race, paused, seek, tickRate }: Playback): string {
  const rate = tickRate === Infinity ? 'max' : `${counted(tickRate, 'tick')}/s`;
  if (seek) return '▶ seeking';
  if (race.finished) return race.fault ? '■ stopped' : '■ finished';
  return paused ? `‖ paused · ${rate}` : `▶ ${rate}`;
}

/** The most pressing thing to say across the screen. An `aside` is what a pane had no room for. */
export function messageOf(
  { race, seek, notice }: Playback,
  view: StatusView,
  aside: string,
  theme: Theme,
): Span | undefined {
  if (view.prompt) return [view.prompt, theme.notice];
  if (seek) {
    const share = seek.progress === undefined ? '' : ` (${Math.floor(seek.progress * 100)}%)`;
    return [`Seeking: trial ${race.trial}, move ${formatNumber(race.move)}${share}. Esc stops here.`, theme.notice];
  }
  const said = notice || aside || view.patience?.unfinished || view.note;
  if (said) return [said, theme.notice];
  return race.ended && !view.cursor && !view.clean ? [verdict(race), race.solved ? theme.good : theme.bad] : undefined;
}

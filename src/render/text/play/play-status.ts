import type { Point } from '../../../engine/world/grid.js';
import { formatCount, formatNumber } from '../../../formats/format-numbers.js';
import { serializeLookahead } from '../../../formats/options/run-options.js';
import type { FrameBudget } from '../../../playback/frame-budget.js';
import type { PlaybackState } from '../../../playback/race/player.js';
import type { DisplayOptions } from '../../../playback/scene.js';
import { describeRaceConditions, describeRaceResult } from '../../model/descriptions.js';
import { formatOptimalLabel } from '../../model/racer-score.js';
import { drawHeader, type KeyHint } from '../chrome.js';
import { drawFooter } from '../footer.js';
import type { Frame, StyledSpan } from '../frame.js';
import type { Theme } from '../theme.js';

// Draws the status text around the panes of a playback: the header, the footer and the banner.

export interface PlayStatusView extends DisplayOptions {
  /** The position of the cursor in look mode. */
  readonly cursor?: Point;
  /** The key hints. If there are none, the bottom row is used for other content. */
  readonly hints: readonly KeyHint[];
  /** The text of a prompt that the user is answering. */
  readonly prompt?: string;
  /** A warning that the level's file may not have been read as its author intended. */
  readonly warning?: string;
  readonly budget?: FrameBudget;
  /** Extra text for the header, such as the number of viewers. */
  readonly badge?: string;
}

export function drawPlayHeader(frame: Frame, playback: PlaybackState, { badge }: PlayStatusView, theme: Theme): void {
  const { race, scene } = playback;
  const name = scene.slide?.title || race.setup.level.name;
  const [first, ...rest] = describeRaceConditions(race);
  const details = [first, badge ?? '', formatOptimalLabel(race.setup), ...rest];
  const title = scene.slide ? `${scene.slide.index + 1}/${scene.slide.count}  ${name}` : name;
  drawHeader(frame, title, details.filter(Boolean), describePlaybackState(playback), theme);
}

/**
 * Draws the footer, which is the only status text in clean mode. It shows the position in the talk and how to continue.
 */
export function drawCleanFooter(
  frame: Frame,
  y: number,
  { race, scene, paused }: PlaybackState,
  view: PlayStatusView,
  theme: Theme,
): void {
  const { slide } = scene;
  const hints = paused || race.finished ? [view.hints[0].join(' '), '? help'] : [];
  const trial = race.trial > 1 ? `trial ${race.trial}` : '';
  // Show the lookahead if it has been changed with the `k` key, because nothing else on a clean screen would.
  const { lookahead } = race.setup.rules;
  const k = lookahead === scene.setup.rules.lookahead ? '' : `k=${serializeLookahead(lookahead)}`;
  const text = [...hints, k, trial, view.badge, slide && `${slide.index + 1}/${slide.count}`]
    .filter(Boolean)
    .join('   ');
  drawFooter(frame, y, slide?.title ?? '', text, theme);
}

function describePlaybackState({ race, paused, seek, tickRate }: PlaybackState): string {
  const rate = tickRate === Infinity ? 'max' : `${formatCount(tickRate, 'tick')}/s`;
  if (seek) return '▶ seeking';
  if (race.finished) return race.failure ? '■ stopped' : '■ finished';
  return paused ? `‖ paused · ${rate}` : `▶ ${rate}`;
}

/**
 * Returns the most urgent message for the banner, if any. `overflowText` is a sentence that did not fit in its pane.
 */
export function chooseBannerMessage(
  { race, seek, notice }: PlaybackState,
  view: PlayStatusView,
  overflowText: string,
  theme: Theme,
): StyledSpan | undefined {
  if (view.prompt) return [view.prompt, theme.notice];
  if (seek) {
    const percentage = seek.progress === undefined ? '' : ` (${Math.floor(seek.progress * 100)}%)`;
    return [
      `Seeking: trial ${race.trial}, move ${formatNumber(race.move)}${percentage}. Esc stops here.`,
      theme.notice,
    ];
  }
  const text = notice || overflowText || view.budget?.pendingMessage || view.warning;
  if (text) return [text, theme.notice];
  return race.ended && !view.cursor && !view.clean
    ? [describeRaceResult(race), race.solved ? theme.good : theme.bad]
    : undefined;
}

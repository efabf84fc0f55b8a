import type { SpeakerStatus } from '../../../playback/talk/speaker-status.js';
import { drawBanner, drawHeader, drawKeyHints, type KeyHint } from '../chrome.js';
import { Frame, type Rect, type Size } from '../frame.js';
import type { Style } from '../style.js';
import { wrapAndTruncate, wrapText } from '../text-width.js';
import type { Theme } from '../theme.js';

const HINTS: readonly KeyHint[] = [
  ['PgDn PgUp', 'next, back'],
  ['b', 'blank'],
  ['r', 'reset timer'],
  ['j k', 'scroll'],
  ['q', 'close'],
];

export interface SpeakerView {
  /** The talk's current position and notes. It is undefined while no talk is running. */
  readonly prompt: SpeakerStatus | undefined;
  /** The command that starts the talk, shown while waiting for it. */
  readonly command: string;
  readonly seconds: number;
  /** The time of day. */
  readonly clock: string;
  readonly scroll: number;
}

type StyledRow = readonly [text: string, look: Style];

/**
 * Draws the speaker's screen, with the notes, what comes next and the time. It also returns the maximum scroll offset
 * of the notes.
 */
export function drawSpeakerFrame(view: SpeakerView, size: Size, theme: Theme): { frame: Frame; maxScroll: number } {
  const { prompt, seconds, clock } = view;
  const frame = new Frame(size, theme.text);
  const time = `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')} elapsed   ${clock}`;
  const title = prompt ? `${prompt.position}  ${prompt.title}` : 'Notes';
  drawHeader(frame, title, prompt?.state ? [prompt.state] : [], time, theme);
  drawKeyHints(frame, HINTS, theme);
  const body = { x: 2, y: 2, width: Math.max(2, Math.min(size.width - 4, 110)), height: size.height - 4 };
  const wrapRows = (text: string, style: Style): StyledRow[] =>
    text ? wrapText(text, body.width).map((line) => [line, style]) : [];
  if (!prompt) {
    drawRows(frame, body, [
      ...wrapRows('Waiting for the talk. In another terminal, run:', theme.text),
      ...wrapRows(view.command, theme.accent),
    ]);
    return { frame, maxScroll: 0 };
  }

  const gap: StyledRow = ['', theme.text];
  const paragraphs = [
    wrapRows(prompt.caption, theme.accent),
    ...prompt.notes.map((note) => wrapRows(note, theme.strong)),
  ];
  const notes = paragraphs.filter((rows) => rows.length > 0).flatMap((rows, i) => (i > 0 ? [gap, ...rows] : rows));
  const { next, nextCaption, nextStep } = prompt;
  const nextClick = nextStep ? `Next step: ${nextStep}` : nextCaption && `Next stop: ${nextCaption}`;
  const upcoming: StyledRow[] = [
    ...wrapAndTruncate(nextClick, body.width, 2).map((line): StyledRow => [line, theme.text]),
    [next ? `Next slide: ${next.title}` : 'This is the last slide.', theme.accent],
    ...(next?.outline ?? []).flatMap((line) => wrapRows(line, theme.dim)),
  ];
  // The notes take priority, but a few rows are always kept for what comes next.
  const upcomingRows = Math.min(upcoming.length, Math.max(Math.floor(body.height / 4), body.height - notes.length - 1));
  const noteRows = Math.max(1, body.height - upcomingRows - 1);
  const maxScroll = Math.max(0, notes.length - noteRows);
  const scroll = Math.min(view.scroll, maxScroll);
  drawRows(frame, { ...body, height: noteRows }, notes.slice(scroll));
  const dividerRow = body.y + noteRows;
  frame.fill({ ...body, y: dividerRow, height: 1 }, '─', theme.dim);
  if (scroll < maxScroll) frame.drawText(body.x + 2, dividerRow, ' j shows more ', theme.notice);
  drawRows(frame, { ...body, y: dividerRow + 1, height: upcomingRows }, upcoming);
  const notice = prompt.blank ? 'The screen is blank.' : prompt.notice;
  if (notice) drawBanner(frame, size.height - 2, notice, theme.notice);
  return { frame, maxScroll };
}

function drawRows(frame: Frame, { x, y, width, height }: Rect, rows: readonly StyledRow[]): void {
  for (const [i, [text, style]] of rows.slice(0, Math.max(0, height)).entries())
    frame.drawText(x, y + i, text, style, width);
}

import type { Prompt } from '../talk/prompt.js';
import { drawBanner, drawHeader, drawHints, type KeyHint } from './chrome.js';
import { Frame, type Rect, type Size } from './frame.js';
import type { Style } from './style.js';
import { clipLines, wrap } from './text-layout.js';
import type { Theme } from './theme.js';

const HINTS: readonly KeyHint[] = [
  ['PgDn PgUp', 'steer'],
  ['b', 'blank'],
  ['r', 'reset the time'],
  ['j k', 'scroll'],
  ['q', 'close'],
];

export interface SpeakerView {
  /** Undefined while no talk is being shown. */
  readonly prompt: Prompt | undefined;
  /** The command that would show it. */
  readonly command: string;
  readonly seconds: number;
  /** The time of day. */
  readonly clock: string;
  readonly scroll: number;
}

type Row = readonly [text: string, look: Style];

/** The speaker's own screen: the notes, what comes next, and the time. It tells how far the notes can scroll. */
export function drawSpeaker(view: SpeakerView, size: Size, theme: Theme): { frame: Frame; mostScroll: number } {
  const { prompt, seconds, clock } = view;
  const frame = new Frame(size, theme.text);
  const time = `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')} in   ${clock}`;
  const title = prompt ? `${prompt.position}  ${prompt.title}` : 'Notes';
  drawHeader(frame, title, prompt?.state ? [prompt.state] : [], time, theme);
  drawHints(frame, HINTS, theme);
  const body = { x: 2, y: 2, width: Math.max(2, Math.min(size.width - 4, 110)), height: size.height - 4 };
  const rowsOf = (text: string, look: Style): Row[] => (text ? wrap(text, body.width).map((line) => [line, look]) : []);
  if (!prompt) {
    drawRows(frame, body, [
      ...rowsOf('Waiting for the talk. In another terminal, give:', theme.text),
      ...rowsOf(view.command, theme.accent),
    ]);
    return { frame, mostScroll: 0 };
  }

  const gap: Row = ['', theme.text];
  const said = [rowsOf(prompt.caption, theme.accent), ...prompt.notes.map((note) => rowsOf(note, theme.strong))];
  const notes = said.filter((rows) => rows.length > 0).flatMap((rows, i) => (i > 0 ? [gap, ...rows] : rows));
  const { next, coming } = prompt;
  const ahead: Row[] = [
    ...clipLines(coming && `Next stop: ${coming}`, body.width, 2).map((line): Row => [line, theme.text]),
    [next ? `Next slide: ${next.title}` : 'This is the last slide.', theme.accent],
    ...(next?.outline ?? []).flatMap((line) => rowsOf(line, theme.dim)),
  ];
  // The notes come first, but leave a few rows for what is ahead.
  const aheadRows = Math.min(ahead.length, Math.max(Math.floor(body.height / 4), body.height - notes.length - 1));
  const noteRows = Math.max(1, body.height - aheadRows - 1);
  const mostScroll = Math.max(0, notes.length - noteRows);
  const scroll = Math.min(view.scroll, mostScroll);
  drawRows(frame, { ...body, height: noteRows }, notes.slice(scroll));
  const rule = body.y + noteRows;
  frame.fill({ ...body, y: rule, height: 1 }, '─', theme.dim);
  if (scroll < mostScroll) frame.text(body.x + 2, rule, ' j shows more ', theme.notice);
  drawRows(frame, { ...body, y: rule + 1, height: aheadRows }, ahead);
  const notice = prompt.blank ? 'The screen is blank.' : prompt.notice;
  if (notice) drawBanner(frame, size.height - 2, notice, theme.notice);
  return { frame, mostScroll };
}

function drawRows(frame: Frame, { x, y, width, height }: Rect, rows: readonly Row[]): void {
  for (const [i, [text, look]] of rows.slice(0, Math.max(0, height)).entries()) frame.text(x, y + i, text, look, width);
}

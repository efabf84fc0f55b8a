import { quote } from '../input-error.js';
import { parseHeadingLevels } from './talk-settings.js';
import { LIST_ITEM, SLIDE_BREAK, type TalkSource } from './talk-source.js';

// Handles the HTML comments that are commands to a slide program. Every other comment is a speaker's note.

const MARP_DIRECTIVE =
  /^_?(theme|style|paginate|header|footer|class|color|size|math|transition|headingDivider|background(Color|Image|Position|Repeat|Size)?)\s*:/;
/** A note can begin like a command, as in "transition: now for the bad cases". It goes on with three words or more. */
const NOTE_WITH_LABEL =
  /^(theme|style|class|color|size|math|transition|background|column|alignment|include): *([\p{L}\d*'’]+[,.]? ){2}[\p{L}\d]/u;
const PRESENTERM_COMMAND =
  /^((reset_layout|jump_to_middle|new_?line|no_footer)$|(column_layout|column|new_?lines|font_size|alignment|include|list_item_newlines|snippet_output)\s*:)/;
const OTHER_COMMAND = /^(\.slide|\.element)\s*:|^(fit$|prettier-ignore|markdownlint-)/;

/** Where a comment stands in the source. */
interface CommentPlace {
  readonly line: number;
  /** The text on the comment's first line before it, and on its last line after it. */
  readonly before: string;
  readonly after: string;
}

/**
 * Applies the commands that begin on a line, and removes them. Returns the last line of any comment that begins there
 * and stays, so that the caller can skip its text.
 */
export function applyCommentCommands(source: TalkSource, line: number): number {
  const { lines } = source;
  for (let from = 0; ; ) {
    const start = source.withoutCode(line).indexOf('<!--', from);
    if (start < 0) return line;
    let last = line;
    const findEnd = (): number => lines[last].indexOf('-->', last === line ? start + 4 : 0);
    while (last < lines.length && findEnd() < 0) last++;
    // An unclosed comment is reported when the Markdown is read.
    if (last === lines.length) return last;
    const [before, after] = [lines[line].slice(0, start), lines[last].slice(findEnd() + 3)];
    const whole = lines.slice(line, last + 1).join('\n');
    const text = whole.slice(start + 4, whole.length - after.length - 3).trim();
    if (text.includes('<!--')) return last;

    if (text === 'end_slide' && !before.trim() && !after.trim()) {
      source.take(line, last + 1);
      lines[line] = SLIDE_BREAK;
      return last;
    }
    if (applyCommand(source, text, { line, before, after })) {
      source.take(line, last + 1);
      lines[line] = /\S$/.test(before) ? before + after : before + after.trimStart();
      from = start;
    } else if (last > line) return last;
    else from = findEnd();
  }
}

/** Returns false if the comment is not a command. */
function applyCommand(source: TalkSource, text: string, place: CommentPlace): boolean {
  const { line, before } = place;
  const { warnings, settings } = source;
  const [, name, value] = /^([^\s:]*)\s*:?\s*(.*)$/s.exec(text) as RegExpExecArray;
  if (settings.program !== 'marp' && NOTE_WITH_LABEL.test(text)) return false;
  if (/^pause$/i.test(text)) addPause(source, place);
  else if (text === 'end_slide') warnings.add(line, '"end_slide" separates slides only on a line of its own.');
  else if (text === 'skip_slide' || /^\.slide\s*:.*data-visibility=["']hidden/s.test(text))
    source.hiddenSlides.push(line);
  else if (name === 'speaker_note') source.notes.push({ line, text: value.replace(/^[|>][-+]?\n|^"(.*)"$/s, '$1') });
  else if (name === 'incremental_lists') {
    const end = source.findLine(line + 1, /<!--\s*(end_slide|incremental_lists)/);
    if (value === 'true') source.pauseBeforeItems(line, Math.min(end, findSlideBreak(source, line)));
  } else if (name === '.element' && /\bfragment\b/.test(value)) {
    // The comment describes the block that it ends or follows.
    let first = line;
    if (!before.trim())
      do first--;
      while (first > 0 && !source.lines[first].trim());
    while (first > 0 && source.lines[first - 1].trim() && !LIST_ITEM.test(source.lines[first])) first--;
    source.pauses.add(first);
  } else if ([MARP_DIRECTIVE, PRESENTERM_COMMAND, OTHER_COMMAND].some((pattern) => pattern.test(text))) {
    const divider = /^headingDivider\s*:(.*)$/m.exec(text);
    const levels = divider && parseHeadingLevels(divider[1].trim());
    if (levels) settings.slideHeadingLevels = levels;
    if (!levels || text.includes('\n'))
      warnings.add(line, `the command ${quote(name)} is not supported, and is ignored.`);
  } else return false;
  return true;
}

/** Returns the next line of `---` that separates slides. One that directly follows text may underline a heading. */
function findSlideBreak(source: TalkSource, start: number): number {
  let line = source.findLine(start + 1, /^---\s*$/);
  while (line < source.lines.length && source.lines[line - 1].trim()) line = source.findLine(line + 1, /^---\s*$/);
  return line;
}

/** Records a pause. Only whole blocks can be revealed, so a pause inside a paragraph or a table moves to its end. */
export function addPause(source: TalkSource, { line, before, after }: CommentPlace): void {
  const { lines, pauses, warnings } = source;
  const followsText = /[^\s>]/.test(before.replace(LIST_ITEM, ''));
  const next = lines[line + 1] ?? '';
  const isInParagraph = followsText && (after.trim() !== '' || (/^\s*[\p{L}*_]/u.test(next) && !LIST_ITEM.test(next)));
  if (isInParagraph) warnings.add(line, 'a pause inside a paragraph waits until its end. Give it a line of its own.');
  if ([lines[line - 1] ?? '', next].every((each) => /^\s*\|/.test(each)))
    warnings.add(line, 'a pause cannot be inside a table. Put it before or after the table.');
  pauses.add(followsText ? line + 1 : line);
}

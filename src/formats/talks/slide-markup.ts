import { quote } from '../input-error.js';
import { addPause, applyCommentCommands } from './comment-commands.js';
import { findSlideFrontMatter } from './front-matter.js';
import { hidesSlide } from './talk-settings.js';
import { SLIDE_BREAK, type TalkSource, THEMATIC_BREAK } from './talk-source.js';
import { removeUnsupportedMarkup } from './unsupported-markup.js';

// Reads what Marp, presenterm, pandoc, Slidev and reveal-md add to Markdown: slide breaks, notes and pauses.

const REVEAL_NOTES = /^notes?:/i;
const NOTES_ELEMENT = /<(aside|div)\s[^<>]*\bclass=(["']([^"']* )?notes["' ]|notes[\s>])/;
/** The start of Beamer's `\note{…}`, which may have an overlay and an option, as in `\note<2>[item]{…}`. */
const NOTE_COMMAND = /\\note(<[^<>]*>)?(\[\w*\])?\{/;
const [DIV_OPEN, DIV_CLOSE] = [/^\s*:{3,}\s*([^\s:].*?)[\s:]*$/, /^\s*:{3,}\s*$/];

/** Records the notes and pauses of a talk, and leaves its lines as plain Markdown with a break between slides. */
export function extractSlideMarkup(source: TalkSource): void {
  const { lines, settings } = source;
  detectProgram(source);
  for (const line of lines.keys()) {
    if (settings.separators.includes(source.withoutCode(line).trim())) lines[line] = SLIDE_BREAK;
  }
  if (settings.hidesFirstSlideAt !== undefined) source.hiddenSlides.push(settings.hidesFirstSlideAt);
  if (settings.incremental) source.pauseBeforeItems(0, lines.length);
  for (let line = 0; line < lines.length; line++) {
    extractSlideSettings(source, line);
    extractNotes(source, line);
    extractDiv(source, line);
    extractPauses(source, line);
    const lastOfComment = applyCommentCommands(source, line);
    removeUnsupportedMarkup(source, line);
    line = lastOfComment;
  }
}

function detectProgram(source: TalkSource): void {
  const { lines, settings } = source;
  if (source.hasLine(/^\s*<!--\s*end_slide\s*-->/)) settings.program ??= 'presenterm';
  if (source.hasLine(/<!--\s*\.(slide|element)\s*:/)) settings.program ??= 'reveal';
  // A "Note:" that stands alone above a sentence is unlikely to be slide text.
  const bareNote = lines.findIndex(
    (_, line) => /^notes?:\s*$/i.test(source.withoutCode(line)) && /^\p{L}/u.test(source.withoutCode(line + 1)),
  );
  if (bareNote < 0 || settings.program) return;
  settings.program = 'reveal';
  const advice = 'For slide text, write **Note:**.';
  source.warnings.add(bareNote, `as in reveal-md, "Note:" begins the speaker's notes throughout this talk. ${advice}`);
}

/** Removes Slidev's settings for one slide, which stand between its slide break and another `---`. */
function extractSlideSettings(source: TalkSource, line: number): void {
  const block = source.withoutCode(line).startsWith('---') && findSlideFrontMatter(source.lines, line);
  if (!block) return;
  for (const entry of block.entries) {
    if (hidesSlide(entry)) source.hiddenSlides.push(entry.line);
    else if (entry.key === 'src')
      source.warnings.add(entry.line, `the slides in ${quote(entry.text)} are not included.`);
    else source.warnings.add(entry.line, `${quote(entry.name)} is not used.`);
  }
  source.take(line + 1, block.end + 1);
}

/** Moves the speaker's notes that begin on a line, unless they are a comment or a pandoc div. */
function extractNotes(source: TalkSource, line: number): void {
  const { settings, notes, warnings } = source;
  const text = source.withoutCode(line);
  const outsideComments = source.withoutCodeOrComments(line);
  const takeRestOfSlide = (marker: string): void => {
    const end = Math.min(source.findLine(line + 1, THEMATIC_BREAK), source.findLine(line + 1, /<!--\s*end_slide/));
    const rest = source.lines.slice(line, end).join('\n').slice(marker.length);
    // With nothing after it, "???" is a slide's own text.
    if (marker === '???' && !rest.trim()) return;
    // Notes usually follow it directly. After an empty line, the text may have been meant for the audience.
    if (marker === '???' && !source.lines[line + 1].trim())
      warnings.add(line, `as in remark, "???" begins the speaker's notes. For slide text, write \\???.`);
    source.take(line, end);
    notes.push({ line, text: rest.replace(/<!--|-->/g, '') });
  };
  const revealMarker = REVEAL_NOTES.exec(text)?.[0];
  const element = NOTES_ELEMENT.exec(outsideComments);
  const command = NOTE_COMMAND.exec(outsideComments);
  if (text.trimEnd() === '???') takeRestOfSlide('???');
  else if (settings.notesSeparator && text.toLowerCase().startsWith(settings.notesSeparator.toLowerCase()))
    takeRestOfSlide(settings.notesSeparator);
  else if (revealMarker && settings.program === 'reveal' && !settings.notesSeparator) takeRestOfSlide(revealMarker);
  else if (revealMarker && !settings.program) {
    const advice = `For a speaker's note, add 'notesSeparator: "${revealMarker}"' to the front matter`;
    warnings.add(
      line,
      `"${revealMarker}" is shown to the audience. ${advice}. For slide text, write **${revealMarker}**.`,
    );
  } else if (element) {
    const closer = `</${element[1]}>`;
    const note = takeNote(source, line, element.index, closer, (rest) => rest.indexOf(closer));
    notes.push({ line, text: note.replace(/<\/?[a-z][^>]*>/g, '') });
  } else if (command) {
    const note = takeNote(source, line, command.index, '}', findClosingBrace);
    notes.push({ line, text: note.slice(command[0].length) });
  }
  // A line may have more than one note.
  if ((element || command) && source.withoutCode(line) !== text) extractNotes(source, line);
}

/**
 * Removes a note that begins at a column of a line, and returns it without its `closer`. The text before and after it
 * stays. `findCloser` gets the rest of the slide, and returns the offset of the closer in it, or -1.
 */
function takeNote(
  source: TalkSource,
  line: number,
  column: number,
  closer: string,
  findCloser: (rest: string) => number,
): string {
  const { lines } = source;
  const before = lines[line].slice(0, column);
  const slideEnd = source.findLine(line + 1, THEMATIC_BREAK);
  const rest = lines.slice(line, slideEnd).join('\n').slice(column);
  const length = findCloser(rest);
  if (length < 0) warnOfUnclosedNotes(source, line, closer);
  const note = length < 0 ? rest : rest.slice(0, length);
  const [after] = rest.slice(note.length + closer.length).split('\n', 1);
  source.take(line, line + note.split('\n').length);
  lines[line] = /\S$/.test(before) ? before + after : before + after.trimStart();
  return note;
}

/** Returns the offset of the brace that closes the first opening brace, or -1. */
function findClosingBrace(text: string): number {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/\\.|[{}]/g)) {
    if (token === '{') depth++;
    else if (token === '}' && --depth === 0) return index;
  }
  return -1;
}

function warnOfUnclosedNotes({ warnings }: TalkSource, line: number, closer: string): void {
  warnings.add(line, `these notes have no closing "${closer}", so they take the rest of the slide.`);
}

/** Handles a line of one of pandoc's fenced divs, such as `::: notes`. */
function extractDiv(source: TalkSource, line: number): void {
  const text = source.withoutCode(line);
  const attributes = DIV_OPEN.exec(text)?.[1];
  if (attributes === undefined && !DIV_CLOSE.test(text)) return;
  source.lines[line] = '';
  if (attributes === undefined) return;
  let end = line + 1;
  for (let depth = 1; end < source.lines.length; end++) {
    const each = source.withoutCode(end);
    depth += DIV_OPEN.test(each) ? 1 : DIV_CLOSE.test(each) ? -1 : 0;
    if (depth === 0) break;
  }
  const name = /[\w-]+/.exec(attributes)?.[0] ?? attributes;
  if (/^notes$|\.notes\b/i.test(attributes)) {
    if (end === source.lines.length) {
      const [closing, slideEnd] = [source.findLine(line, DIV_CLOSE), source.findLine(line, THEMATIC_BREAK)];
      if (closing >= slideEnd) warnOfUnclosedNotes(source, line, ':::');
      end = Math.min(closing + 1, slideEnd);
    }
    source.notes.push({ line, text: source.take(line, end).replace(/^\s*:{3,}.*$/gm, '') });
  } else if (name === 'incremental') source.pauseBeforeItems(line, end);
  else if (name === 'fragment') source.pauses.add(line);
  else if (name === 'nonincremental') for (let each = line + 1; each < end; each++) source.pauses.delete(each);
  else source.warnings.add(line, `"::: ${name}" is not supported, so its content is shown as ordinary text.`);
}

/** Handles the pauses that are not comments: pandoc's `. . .`, Beamer's `\pause` and Slidev's `v-click`. */
function extractPauses(source: TalkSource, line: number): void {
  const { lines } = source;
  const text = source.withoutCode(line);
  if (/^\s*(\. \. \.|\\pause)\s*$/.test(text)) {
    lines[line] = '';
    source.pauses.add(line);
    return;
  }
  // The tags are removed from the right, so that the columns of the others stay valid.
  for (const { 0: tag, index } of [
    ...text.matchAll(/<\/?v-(clicks?|after)\b[^>]*>|<\w+\s[^<>]*\bv-click\b[^>]*>/g),
  ].reverse()) {
    const [before, after] = [lines[line].slice(0, index), lines[line].slice(index + tag.length)];
    if (tag.startsWith('<v-clicks')) source.pauseBeforeItems(line, source.findLine(line, /<\/v-clicks>/));
    if (/^<[^/]*v-click/.test(tag)) addPause(source, { line, before, after });
    if (/^<\/?v-/.test(tag)) lines[line] = before + after;
  }
}

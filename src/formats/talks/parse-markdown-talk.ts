import { closestMatch, errorAt, InputError, quote, unknownChoiceMessage, type WarningHandler } from '../input-error.js';
import { isContentLine, parseKeyValue, type SourceLine, sanitizeText, splitTextLines } from '../text.js';
import { type MarkdownNode, parseMarkdown } from './parse-markdown.js';
import { sceneToSlideScript } from './parse-plain-talk.js';
import { parseSceneBlock } from './parse-scenes.js';
import { getFenceKind, ProseReader } from './prose-reader.js';
import {
  findScriptEntry,
  type PlotScript,
  type ProseBlock,
  richTextToString,
  type SceneScript,
  type ScriptEntry,
  type SlideScript,
  type TalkScript,
} from './talk-script.js';

const PLOT_KEYS = ['results', 'plot', 'algo', 'lookahead', 'baseline'];
const COVER_KEYS = ['subtitle', 'sub-title', 'author', 'event', 'date'];
const LANGUAGE_TAG = /^[a-z]{2,3}(-[a-z\d]{1,8})*$/i;

/** Parses a talk in Markdown, with `---` between its slides. See docs/writing-talks.md for the rules. */
export function parseMarkdownTalk(text: string, file: string, onWarning: WarningHandler = () => {}): TalkScript {
  const lines = splitTextLines(text);
  const { cover, language } = extractFrontMatter(lines, file, onWarning);
  const reader = new ProseReader(file, lines, onWarning);
  const slides: SlideScript[] = [];
  let blocks: (ProseBlock | PlotScript)[] = [];
  let scene: SceneScript | undefined;
  let pendingNotes: string[] = [];
  const endSlide = (): void => {
    // Notes on an otherwise empty slide are attached to the next slide.
    pendingNotes.push(...reader.takeNotes());
    if (!scene && blocks.length === 0) return;
    slides.push(buildSlideScript(blocks, scene, pendingNotes));
    [blocks, scene, pendingNotes] = [[], undefined, []];
  };

  for (const node of parseMarkdown(lines.join('\n'))) {
    const { token, line } = node;
    const fence = getFenceKind(node);
    const fencedLines = (): SourceLine[] =>
      reader.codeBlockLines(node).map((each, i) => ({ index: line + 1 + i, text: each }));
    if (token.type === 'hr') endSlide();
    else if (endsWithSlideBreak(node, lines)) {
      blocks.push(...reader.paragraph(node));
      endSlide();
    } else if (fence === 'plot') blocks.push(parsePlotBlock(fencedLines(), file, reader.locationOf(node)));
    else if (fence && scene) throw reader.error(line, 'a slide has one scene. Put "---" before this one.');
    else if (fence) scene = parseSceneBlock(fencedLines(), file, { index: line, text: lines[line] });
    else {
      if (token.type === 'fence' && token.info.length > 3 && closestMatch(token.info.trim(), ['rtsim'])) {
        onWarning(`${reader.locationOf(node)}: ${quote(token.info.trim())} is shown as code. Did you mean "rtsim"?`);
      }
      blocks.push(...reader.read(node));
    }
  }
  endSlide();
  if (cover && cover.title !== slides[0]?.title) slides.unshift(cover);
  const last = slides.pop();
  if (!last) throw new InputError(`${file}: there are no slides.`);
  slides.push({ ...last, notes: [...last.notes, ...pendingNotes] });
  return { file, format: 'markdown', title: slides[0].title, language, slides };
}

/**
 * Whether a heading is really a paragraph followed by a slide break. Markdown treats `---` directly below text as a
 * heading's underline, but in a talk it separates slides. A longer line of hyphens still makes a heading.
 */
function endsWithSlideBreak({ token }: MarkdownNode, lines: readonly string[]): boolean {
  return token.type === 'heading_open' && token.markup === '-' && lines[(token.map?.[1] ?? 0) - 1].trim() === '---';
}

function buildSlideScript(
  all: readonly (ProseBlock | PlotScript)[],
  scene: SceneScript | undefined,
  notes: string[],
): SlideScript {
  const heading = all[0]?.kind === 'heading' ? all[0] : undefined;
  const title = heading ? richTextToString(heading.text) : '';
  const blocks = all.slice(heading ? 1 : 0);
  if (!scene) {
    const cover = heading?.level === 1 && blocks.every(({ kind }) => kind === 'paragraph');
    return { place: all[0].place, title, cover, blocks, notes };
  }
  const entries = [...scene.entries];
  for (const block of blocks) {
    if (block.kind !== 'paragraph' || findScriptEntry(entries, 'caption')) {
      const cause = 'a slide with a scene can only add a title and one caption. Put "---" between the scene and this.';
      throw new InputError(`${block.place}: ${cause}`);
    }
    entries.push({ key: 'caption', value: richTextToString(block.text), place: block.place });
  }
  return sceneToSlideScript({ ...scene, entries }, title, notes);
}

function parsePlotBlock(lines: readonly SourceLine[], file: string, place: string): PlotScript {
  const entries: ScriptEntry[] = [];
  for (const { index, text } of lines.filter(isContentLine)) {
    const fail = (cause: string): InputError => errorAt(file, index + 1, text.search(/\S/) + 1, cause);
    const pair = parseKeyValue(text);
    if (!pair) throw fail('expected "key: value".');
    if (!PLOT_KEYS.includes(pair.key)) throw fail(unknownChoiceMessage('key', pair.key, PLOT_KEYS));
    if (findScriptEntry(entries, pair.key)) throw fail(`"${pair.key}" is given twice in this plot.`);
    entries.push({ key: pair.key, value: pair.value, place: `${file}:${index + 1}:${pair.column}` });
  }
  if (!findScriptEntry(entries, 'results'))
    throw new InputError(`${place}: a plot needs "results:", with a file from bench.`);
  return { kind: 'plot', place, entries };
}

/** Blanks the settings that other programs keep at the top of a talk, and returns the cover and language that they give. */
function extractFrontMatter(
  lines: string[],
  file: string,
  onWarning: WarningHandler,
): { cover?: SlideScript; language?: string } {
  const end = lines[0].trim() === '---' ? lines.findIndex((line, i) => i > 0 && line.trim() === '---') : -1;
  const isFrontMatterLine = (line: string): boolean => /^([a-z][\w-]*:(\s|$)|\s|$)/.test(line);
  if (end < 2 || !parseKeyValue(lines[1]) || !lines.slice(1, end).every(isFrontMatterLine)) return {};
  const blocks: ProseBlock[] = [];
  let title = '';
  let language: string | undefined;
  for (const [i, line] of lines.slice(0, end).entries()) {
    const pair = /^\S/.test(line) && parseKeyValue(line);
    if (!pair) continue;
    const [place, text] = [`${file}:${i + 1}:1`, sanitizeText(pair.value.replace(/^(["'])(.*)\1$/, '$2'))];
    if (pair.key === 'title') title = text;
    else if (pair.key === 'lang' && LANGUAGE_TAG.test(text)) language = text;
    else if (COVER_KEYS.includes(pair.key) && text) blocks.push({ kind: 'paragraph', place, text: [{ text }] });
    else onWarning(`${place}: ${quote(pair.key)} is not used.`);
  }
  lines.fill('', 0, end + 1);
  return { cover: title ? { place: `${file}:1:1`, title, cover: true, blocks, notes: [] } : undefined, language };
}

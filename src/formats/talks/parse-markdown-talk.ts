import { closestMatch, errorAt, InputError, quote, unknownChoiceMessage, type WarningHandler } from '../input-error.js';
import { isContentLine, parseKeyValue, type SourceLine, splitTextLines } from '../text.js';
import { assignSteps, listSteps, mapBlocks } from './assign-steps.js';
import { type Footnote, isFootnoteDefinition, resolveFootnotes } from './footnotes.js';
import { splitAtFormulas } from './formula-syntax.js';
import { LineWarnings } from './line-warnings.js';
import { parseMarkdown } from './parse-markdown.js';
import { sceneToSlideScript } from './parse-plain-talk.js';
import { parseSceneBlock } from './parse-scenes.js';
import { getFenceKind, ProseReader, splitNoteParagraphs } from './prose-reader.js';
import { extractSlideMarkup } from './slide-markup.js';
import { type SlideNodes, splitIntoSlides } from './split-slides.js';
import {
  findScriptEntry,
  lineOfLocation,
  type PlotScript,
  type ProseBlock,
  richTextToSource,
  richTextToString,
  type SceneScript,
  type ScriptEntry,
  type SlideScript,
  type TalkScript,
} from './talk-script.js';
import { extractSettings } from './talk-settings.js';
import { TalkSource } from './talk-source.js';

const PLOT_KEYS = ['results', 'plot', 'algo', 'lookahead', 'baseline'];
/** A paragraph with more characters than this, not counting placeholders, cannot fit in a caption's four lines. */
const MAX_CAPTION_LENGTH = 315;

interface SlideContent {
  readonly blocks: readonly (ProseBlock | PlotScript)[];
  readonly scene?: SceneScript;
}

/** Parses a talk in Markdown. See docs/writing-talks.md for the rules. */
export function parseMarkdownTalk(text: string, file: string, onWarning: WarningHandler = () => {}): TalkScript {
  const lines = splitTextLines(text);
  const warnings = new LineWarnings();
  const source = new TalkSource(lines, extractSettings(lines, warnings), warnings);
  extractSlideMarkup(source);
  const isIn = ({ start, end }: SlideNodes, line: number): boolean => line >= start && line < end;
  const parts = splitIntoSlides(parseMarkdown(lines.join('\n')), source).map((part) => {
    const hiddenAt = source.hiddenSlides.find((line) => isIn(part, line));
    if (hiddenAt === undefined) return part;
    warnings.add(hiddenAt, 'this slide is marked as hidden, so it is left out.');
    // Other slides may refer to the footnotes that are defined here.
    return { start: part.start, end: part.start, nodes: part.nodes.filter(isFootnoteDefinition) };
  });
  const footnotes = resolveFootnotes(parts, warnings);

  const readerWarnings: string[] = [];
  const reader = new ProseReader(file, lines, (warning) => readerWarnings.push(warning));
  const slides: SlideScript[] = [];
  // Notes on an otherwise empty slide are attached to the next slide.
  const pendingNotes: string[] = [];
  for (const [i, part] of parts.entries()) {
    const { blocks, scene } = readSlide(part, reader, source, file);
    const footnoteBlocks = footnotes[i].flatMap((footnote) => readFootnote(footnote, reader, file));
    const otherNotes = source.notes.filter(({ line }) => isIn(part, line));
    pendingNotes.push(...reader.takeNotes(), ...otherNotes.flatMap((note) => splitNoteParagraphs(note.text)));
    if (!scene && blocks.length === 0) continue;
    const pauses = [...source.pauses].filter((line) => isIn(part, line));
    slides.push(buildSlideScript({ blocks: [...blocks, ...footnoteBlocks], scene }, pauses, pendingNotes.splice(0)));
  }
  slides.unshift(...buildCover(source, file, slides[0]));
  warnings.report(file, onWarning);
  for (const warning of readerWarnings) onWarning(warning);
  const last = slides.pop();
  if (!last) throw new InputError(`${file}: there are no slides.`);
  slides.push({ ...last, notes: [...last.notes, ...pendingNotes] });
  return { file, format: 'markdown', title: slides[0].title, language: source.settings.language, slides };
}

function readSlide({ nodes }: SlideNodes, reader: ProseReader, source: TalkSource, file: string): SlideContent {
  const blocks: (ProseBlock | PlotScript)[] = [];
  let scene: SceneScript | undefined;
  for (const node of nodes) {
    const { token, line } = node;
    const fence = getFenceKind(node);
    const fencedLines = (): SourceLine[] =>
      reader.codeBlockLines(node).map((each, i) => ({ index: line + 1 + i, text: each }));
    if (fence === 'plot') blocks.push(parsePlotBlock(fencedLines(), file, reader.locationOf(node)));
    else if (fence && scene) throw reader.error(line, 'a slide has one scene. Put "---" before this one.');
    else if (fence) scene = parseSceneBlock(fencedLines(), file, { index: line, text: source.lines[line] });
    else {
      if (token.type === 'fence' && token.info.length > 3 && closestMatch(token.info.trim(), ['rtsim']))
        source.warnings.add(line, `${quote(token.info.trim())} is shown as code. Did you mean "rtsim"?`);
      blocks.push(...reader.read(node));
    }
  }
  return { blocks, scene };
}

/** Returns a footnote's blocks. They take the line of the reference, so that the same step reveals both. */
function readFootnote({ mark, line, nodes }: Footnote, reader: ProseReader, file: string): ProseBlock[] {
  const place = `${file}:${line + 1}:1`;
  const blocks = mapBlocks(
    nodes.flatMap((node) => reader.read(node)),
    (block) => ({ ...block, place }),
  );
  if (blocks[0]?.kind !== 'paragraph') blocks.unshift({ kind: 'paragraph', place, text: [] });
  return blocks.map((block, i) =>
    block.kind === 'paragraph'
      ? { ...block, isFootnote: true, text: i === 0 ? [{ text: `${mark} ` }, ...block.text] : block.text }
      : block,
  );
}

/** Returns the cover that the front matter describes. There is none without a title, or if the first slide has it. */
function buildCover({ settings, warnings }: TalkSource, file: string, first: SlideScript | undefined): SlideScript[] {
  const { coverLines } = settings;
  const title = settings.title?.text;
  if (title && title !== first?.title) {
    const blocks = coverLines.map(({ text, line }): ProseBlock => {
      const place = `${file}:${line + 1}:1`;
      const spans = splitAtFormulas(text).map((part) =>
        typeof part === 'string' ? { text: part } : { text: part.source, math: { ...part, place } },
      );
      return { kind: 'paragraph', place, text: spans };
    });
    return [{ place: `${file}:1:1`, title, cover: true, blocks, notes: [] }];
  }
  const shown = first?.blocks.map((block) => (block.kind === 'paragraph' ? richTextToString(block.text) : '')).join();
  const reason = title
    ? 'the first slide has the same title, and takes the place of a cover'
    : 'a cover needs a "title"';
  for (const { name, text, line } of coverLines)
    if (!shown?.includes(text)) warnings.add(line, `${quote(name)} is not shown, because ${reason}.`);
  return [];
}

/** `pauses` are the lines of the slide's pauses. */
function buildSlideScript(
  { blocks: all, scene }: SlideContent,
  pauses: readonly number[],
  notes: string[],
): SlideScript {
  const heading = all[0]?.kind === 'heading' ? all[0] : undefined;
  const title = heading ? richTextToSource(heading.text) : '';
  const sceneLine = scene ? lineOfLocation(scene.level.place) : Infinity;
  // A pause before everything else would leave the screen empty.
  const firstLine = Math.min(sceneLine, all[0] ? lineOfLocation(all[0].place) : Infinity);
  const usedPauses = pauses.filter((line) => line > firstLine);
  const blocks = assignSteps(all.slice(heading ? 1 : 0), usedPauses);
  if (!scene) {
    const cover = heading?.level === 1 && blocks.every(({ kind }) => kind === 'paragraph' || kind === 'formula');
    return { place: all[0].place, title, cover, blocks, notes };
  }
  const plot = blocks.find(({ kind }) => kind === 'plot');
  if (plot) throw new InputError(`${plot.place}: a plot cannot share a slide with a scene. Put "---" between them.`);

  const caption = findScriptEntry(scene.entries, 'caption') ? undefined : paragraphAsCaption(blocks);
  const slide = sceneToSlideScript(caption ? { ...scene, entries: [...scene.entries, caption] } : scene, title, notes);
  const text = caption ? [] : blocks;
  const pausesBefore = usedPauses.filter((line) => line <= sceneLine);
  if (pausesBefore.length === 0) return { ...slide, blocks: text };
  return { ...slide, blocks: text, sceneStep: listSteps(assignSteps(text, pausesBefore)).length - 1 };
}

/** One short paragraph beside a scene stands for its caption. */
function paragraphAsCaption([block, ...others]: SlideContent['blocks']): ScriptEntry | undefined {
  if (block?.kind !== 'paragraph' || block.step || others.length > 0) return undefined;
  const value = richTextToSource(block.text);
  const isTooLong = value.replace(/\{[^{}]*\}|\$[^$]*\$/g, '').length > MAX_CAPTION_LENGTH;
  return isTooLong ? undefined : { key: 'caption', value, place: block.place };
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

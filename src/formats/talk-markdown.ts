import { errorAt, InputError, nearest, type OnNote, quote, unknown } from './input-error.js';
import { fenceOf, ProseReader } from './markdown-prose.js';
import { type Node, parseMarkdown } from './markdown-tokens.js';
import { readScene } from './scene-text.js';
import {
  type Entry,
  entryOf,
  type PlotScript,
  type Prose,
  type SceneScript,
  type Script,
  type SlideScript,
  wordsOf,
} from './talk-script.js';
import { sceneSlide } from './talk-text.js';
import { isContent, keyAndValue, type Line, linesOf, plainText } from './text.js';

const PLOT_KEYS = ['results', 'plot', 'algo', 'lookahead', 'baseline'];
const COVER_KEYS = ['subtitle', 'sub-title', 'author', 'event', 'date'];
const LANGUAGE_TAG = /^[a-z]{2,3}(-[a-z\d]{1,8})*$/i;

/** Reads a talk in Markdown, with `---` between its slides. docs/writing-talks.md has the rules. */
export function parseMarkdownTalk(text: string, file: string, onNote: OnNote = () => {}): Script {
  const lines = linesOf(text);
  const { cover, language } = takeFrontMatter(lines, file, onNote);
  const reader = new ProseReader(file, lines, onNote);
  const slides: SlideScript[] = [];
  let blocks: (Prose | PlotScript)[] = [];
  let scene: SceneScript | undefined;
  let spareNotes: string[] = [];
  const endSlide = (): void => {
    // Notes with no slide of their own go with the next.
    spareNotes.push(...reader.takeNotes());
    if (!scene && blocks.length === 0) return;
    slides.push(slideOf(blocks, scene, spareNotes));
    [blocks, scene, spareNotes] = [[], undefined, []];
  };

  for (const node of parseMarkdown(lines.join('\n'))) {
    const { token, line } = node;
    const fence = fenceOf(node);
    const fenced = (): Line[] => reader.linesIn(node).map((each, i) => ({ index: line + 1 + i, text: each }));
    if (token.type === 'hr') endSlide();
    else if (endsWithRule(node, lines)) {
      blocks.push(...reader.paragraph(node));
      endSlide();
    } else if (fence === 'plot') blocks.push(readPlot(fenced(), file, reader.placeOf(node)));
    else if (fence && scene) throw reader.error(line, 'a slide has one scene. Put "---" before this one.');
    else if (fence) scene = readScene(fenced(), file, { index: line, text: lines[line] });
    else {
      if (token.type === 'fence' && token.info.length > 3 && nearest(token.info.trim(), ['rtsim'])) {
        onNote(`${reader.placeOf(node)}: ${quote(token.info.trim())} is shown as code. Did you mean "rtsim"?`);
      }
      blocks.push(...reader.read(node));
    }
  }
  endSlide();
  if (cover && cover.title !== slides[0]?.title) slides.unshift(cover);
  const last = slides.pop();
  if (!last) throw new InputError(`${file}: there are no slides.`);
  slides.push({ ...last, notes: [...last.notes, ...spareNotes] });
  return { file, format: 'markdown', title: slides[0].title, language, slides };
}

/** To Markdown, `---` right below text makes that a heading. In a talk it parts slides, and only a longer line does so. */
function endsWithRule({ token }: Node, lines: readonly string[]): boolean {
  return token.type === 'heading_open' && token.markup === '-' && lines[(token.map?.[1] ?? 0) - 1].trim() === '---';
}

function slideOf(all: readonly (Prose | PlotScript)[], scene: SceneScript | undefined, notes: string[]): SlideScript {
  const heading = all[0]?.kind === 'heading' ? all[0] : undefined;
  const title = heading ? wordsOf(heading.text) : '';
  const blocks = all.slice(heading ? 1 : 0);
  if (!scene) {
    const cover = heading?.level === 1 && blocks.every(({ kind }) => kind === 'paragraph');
    return { place: all[0].place, title, cover, blocks, notes };
  }
  const entries = [...scene.entries];
  for (const block of blocks) {
    if (block.kind !== 'paragraph' || entryOf(entries, 'caption')) {
      const cause = 'a scene fills its slide, but for a title and one caption. Put "---" between the scene and this.';
      throw new InputError(`${block.place}: ${cause}`);
    }
    entries.push({ key: 'caption', value: wordsOf(block.text), place: block.place });
  }
  return sceneSlide({ ...scene, entries }, title, notes);
}

function readPlot(lines: readonly Line[], file: string, place: string): PlotScript {
  const entries: Entry[] = [];
  for (const { index, text } of lines.filter(isContent)) {
    const fail = (cause: string): InputError => errorAt(file, index + 1, text.search(/\S/) + 1, cause);
    const pair = keyAndValue(text);
    if (!pair) throw fail('expected "key: value".');
    if (!PLOT_KEYS.includes(pair.key)) throw fail(unknown('key', pair.key, PLOT_KEYS));
    if (entryOf(entries, pair.key)) throw fail(`"${pair.key}" is given twice in this plot.`);
    entries.push({ key: pair.key, value: pair.value, place: `${file}:${index + 1}:${pair.column}` });
  }
  if (!entryOf(entries, 'results')) throw new InputError(`${place}: a plot needs "results:", with a file from bench.`);
  return { kind: 'plot', place, entries };
}

/** Blanks the settings that other programs keep at the top of a talk, and returns the cover and language that they give. */
function takeFrontMatter(lines: string[], file: string, onNote: OnNote): { cover?: SlideScript; language?: string } {
  const end = lines[0].trim() === '---' ? lines.findIndex((line, i) => i > 0 && line.trim() === '---') : -1;
  const isSetting = (line: string): boolean => /^([a-z][\w-]*:(\s|$)|\s|$)/.test(line);
  if (end < 2 || !keyAndValue(lines[1]) || !lines.slice(1, end).every(isSetting)) return {};
  const blocks: Prose[] = [];
  let title = '';
  let language: string | undefined;
  for (const [i, line] of lines.slice(0, end).entries()) {
    const pair = /^\S/.test(line) && keyAndValue(line);
    if (!pair) continue;
    const [place, text] = [`${file}:${i + 1}:1`, plainText(pair.value.replace(/^(["'])(.*)\1$/, '$2'))];
    if (pair.key === 'title') title = text;
    else if (pair.key === 'lang' && LANGUAGE_TAG.test(text)) language = text;
    else if (COVER_KEYS.includes(pair.key) && text) blocks.push({ kind: 'paragraph', place, text: [{ text }] });
    else onNote(`${place}: ${quote(pair.key)} is not used.`);
  }
  lines.fill('', 0, end + 1);
  return { cover: title ? { place: `${file}:1:1`, title, cover: true, blocks, notes: [] } : undefined, language };
}

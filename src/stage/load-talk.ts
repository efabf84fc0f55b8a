import { existsSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, parse } from 'node:path';
import { BUNDLED_FOLDER, findLevel, readLevelText } from '../files/levels.js';
import { displayName, readText, STANDARD_INPUT, withNotes } from '../files/read-text.js';
import { formatGlyphs, type Glyphs } from '../formats/glyph-roles.js';
import type { OnNote } from '../formats/input-error.js';
import { InputError, nearest, quote, within } from '../formats/input-error.js';
import { parseMarkdownTalk } from '../formats/talk-markdown.js';
import { type Entry, entryOf, readEntry, type Script } from '../formats/talk-script.js';
import { parseTalk } from '../formats/talk-text.js';
import { listOf } from '../formats/values.js';
import type { Algorithm } from '../search/algorithm.js';
import { buildDeck } from '../talk/build.js';
import { type Bundle, type LevelFile, plotKey } from '../talk/bundle.js';
import type { Deck } from '../talk/deck.js';
import { checkCaption } from '../view/caption.js';
import { checkSlide } from '../view/slide-frame.js';

const BUNDLED_TALKS = ['paper.talk', 'lecture.md'];

export interface TalkLoading {
  /** They beat a scene's own, glyph by glyph. */
  readonly glyphs?: Glyphs;
  /** Someone's own algorithms, which the talk may name. */
  readonly own?: readonly Algorithm[];
  /** Hears of each file before it is read, so also of one that is missing or wrong. */
  readonly onFile?: (path: string) => void;
}

export interface LoadedTalk {
  readonly path: string;
  readonly deck: Deck;
  /** All that the deck was built from. */
  readonly bundle: Bundle;
}

/** Where a TALK argument leads. A file of that name beats a bundled talk. */
export function findTalk(source?: string): string {
  if (source === undefined) return join(BUNDLED_FOLDER, BUNDLED_TALKS[0]);
  const wanted = source.toLowerCase().replace(/^(\.[\\/])?levels[\\/]/, '');
  const bundled = BUNDLED_TALKS.find((file) => [file, file.replace(/\..*/, '')].includes(wanted));
  return bundled && !(existsSync(source) && !statSync(source).isDirectory()) ? join(BUNDLED_FOLDER, bundled) : source;
}

/** Refuses a TALK argument that leads nowhere, if it is plain what was meant. */
export function checkTalkName(source?: string): void {
  if (source === undefined || source === STANDARD_INPUT || existsSync(findTalk(source))) return;
  const beside = ['.md', '.talk'].map((ending) => source + ending).find((path) => existsSync(path));
  const guess =
    beside ??
    nearest(
      source,
      BUNDLED_TALKS.map((file) => parse(file).name),
    );
  if (guess) throw new InputError(`no file or bundled talk is called ${quote(source)}. Did you mean "${guess}"?`);
}

/** Loads a talk with its levels and results, and checks every slide, so that nothing is left to fail on stage. */
export async function loadTalk(source?: string, { glyphs, own, onFile }: TalkLoading = {}): Promise<LoadedTalk> {
  const path = findTalk(source);
  onFile?.(path);
  const [script, remarks] = withNotes((onNote) => parseAnyTalk(readText(path, { onNote }), displayName(path), onNote));
  const folder = dirname(path);
  const beside = (name: string): string => {
    const file = isAbsolute(name) ? name : join(folder, name);
    onFile?.(file);
    // Never standard input.
    return file === '-' ? './-' : file;
  };
  const onNote = (note: string): void => void remarks.push(note);

  const levels = new Map<string, LevelFile>();
  const plots = new Map<string, Bundle['plots'][number]>();
  for (const { scene, blocks } of script.slides) {
    const name = scene?.level.value;
    if (name && !levels.has(name)) {
      beside(name);
      const found = within(scene.level.place, () => findLevel(name, folder));
      onFile?.(found);
      levels.set(name, { name, ...within(scene.level.place, () => readLevelText(found, onNote)) });
    }
    for (const block of blocks) {
      if (block.kind !== 'plot' || plots.has(plotKey(block))) continue;
      const { plotFor } = await import('../report/slide-plot.js');
      const paths = readEntry(entryOf(block.entries, 'results') as Entry, listOf).map(beside);
      plots.set(plotKey(block), { key: plotKey(block), plot: await plotFor(block, paths, onNote) });
    }
  }

  const given = glyphs?.size ? { glyphs: formatGlyphs(glyphs) } : {};
  const bundle = { script, levels: [...levels.values()], plots: [...plots.values()], ...given };
  // A refusal carries the notes on how files were read, since they may be its cause.
  const [deck] = withNotes((onDoubt) => {
    remarks.forEach(onDoubt);
    return buildDeck(bundle, { own, checkCaption });
  });
  for (const slide of deck.slides) if (slide.kind === 'text') checkSlide(slide);
  return { path, bundle, deck: { ...deck, remarks: [...new Set([...remarks, ...deck.remarks])] } };
}

/** A `.talk` file may have any name, and standard input has none. */
function parseAnyTalk(text: string, file: string, onNote: OnNote): Script {
  const hasMarkup = /^ {0,3}(```|~~~|---[ \t\r]*$)/m.test(text);
  const hasScenes = /^[ \t]*level[ \t]*:/im.test(text);
  const isMarkdown = hasMarkup || (!hasScenes && (/\.(md|markdown)$/i.test(file) || /^#{1,6} /m.test(text)));
  return isMarkdown && !/\.talk$/i.test(file) ? parseMarkdownTalk(text, file, onNote) : parseTalk(text, file);
}

import { existsSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, parse } from 'node:path';
import {
  BUNDLED_FOLDER,
  BUNDLED_TALKS,
  findBundled,
  findBundledTalk,
  findLevel,
  readLevelText,
} from '../files/levels.js';
import { displayName, readText, STANDARD_INPUT } from '../files/read-text.js';
import { describeKind, expectKind } from '../formats/file-kind.js';
import { formatGlyphs, type Glyphs } from '../formats/glyph-roles.js';
import { InputError, nearest, type OnNote, quote, within } from '../formats/input-error.js';
import { parseMarkdownTalk } from '../formats/talk-markdown.js';
import { type Entry, entryOf, readEntry, type Script } from '../formats/talk-script.js';
import { parseTalk } from '../formats/talk-text.js';
import { listOf } from '../formats/values.js';
import { type Building, buildDeck } from '../talk/build.js';
import { type Bundle, type LevelFile, plotKey } from '../talk/bundle.js';
import type { Deck } from '../talk/deck.js';
import { checkCaption } from '../view/caption.js';
import { checkSlide } from '../view/slide-frame.js';
import { Remarks } from './remarks.js';

export interface TalkLoading extends Pick<Building, 'own' | 'open'> {
  /** They beat a scene's own, glyph by glyph. */
  readonly glyphs?: Glyphs;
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
  const bundled = findBundledTalk(source);
  return bundled && !(existsSync(source) && !statSync(source).isDirectory()) ? bundled : source;
}

/** Refuses a TALK argument that leads nowhere, if it is plain what was meant. */
export function checkTalkName(source?: string): void {
  if (source === undefined || source === STANDARD_INPUT || existsSync(findTalk(source))) return;
  const beside = ['.md', '.talk'].map((ending) => source + ending).find((path) => existsSync(path));
  if (!beside && findBundled(source)) throw new InputError(`${source}: ${describeKind('level', source)}`);
  const guess =
    beside ??
    nearest(
      source,
      BUNDLED_TALKS.map((file) => parse(file).name),
    );
  if (guess) throw new InputError(`no file or bundled talk is called ${quote(source)}. Did you mean "${guess}"?`);
}

/** Loads a talk with its levels and results, and checks every slide, so that nothing is left to fail on stage. */
export async function loadTalk(source?: string, loading: TalkLoading = {}): Promise<LoadedTalk> {
  const path = findTalk(source);
  const remarks = new Remarks();
  try {
    const bundle = await readBundle(path, loading, remarks);
    const deck = buildDeck(bundle, { own: loading.own, open: loading.open, checkCaption });
    for (const slide of deck.slides) if (slide.kind === 'text') checkSlide(slide);
    return { path, bundle, deck: { ...deck, remarks: [...new Set([...remarks.all, ...deck.remarks])] } };
  } catch (error) {
    throw error instanceof InputError ? remarks.explain(error) : error;
  }
}

async function readBundle(path: string, { glyphs, onFile }: TalkLoading, remarks: Remarks): Promise<Bundle> {
  onFile?.(path);
  // A talk in the wrong encoding differs only in its letters beyond ASCII.
  const text = readText(path, { onNote: remarks.suspectedOf((refusal) => /\P{ASCII}/u.test(refusal)) });
  const script = expectKind('talk', text, displayName(path), () => parseAnyTalk(text, displayName(path), remarks.add));
  const folder = dirname(path);
  const beside = (name: string): string => {
    const file = isAbsolute(name) ? name : join(folder, name);
    onFile?.(file);
    return file === STANDARD_INPUT ? `./${file}` : file;
  };

  const levels = new Map<string, LevelFile>();
  const plots = new Map<string, Bundle['plots'][number]>();
  for (const { scene, blocks } of script.slides) {
    const name = scene?.level.value;
    if (name && !levels.has(name)) {
      // A file of that name would beat a bundled level, so it is watched even while it is missing.
      beside(name);
      const found = within(scene.level.place, () => findLevel(name, folder));
      onFile?.(found);
      const onNote = remarks.suspectedOf((refusal) => refusal.includes(displayName(found)));
      levels.set(name, { name, ...within(scene.level.place, () => readLevelText(found, onNote)) });
    }
    for (const block of blocks) {
      if (block.kind !== 'plot' || plots.has(plotKey(block))) continue;
      const { plotFor } = await import('../report/slide-plot.js');
      const paths = readEntry(entryOf(block.entries, 'results') as Entry, listOf).map(beside);
      plots.set(plotKey(block), { key: plotKey(block), plot: await plotFor(block, paths, remarks.add) });
    }
  }
  const given = glyphs?.size ? { glyphs: formatGlyphs(glyphs) } : {};
  return { script, levels: [...levels.values()], plots: [...plots.values()], ...given };
}

/** A `.talk` file may have any name, and standard input has none. */
function parseAnyTalk(text: string, file: string, onNote: OnNote): Script {
  const hasMarkup = /^ {0,3}(```|~~~|---[ \t\r]*$)/m.test(text);
  const hasScenes = /^[ \t]*level[ \t]*:/im.test(text);
  const isMarkdown = hasMarkup || (!hasScenes && (/\.(md|markdown)$/i.test(file) || /^#{1,6} /m.test(text)));
  return isMarkdown && !/\.talk$/i.test(file) ? parseMarkdownTalk(text, file, onNote) : parseTalk(text, file);
}

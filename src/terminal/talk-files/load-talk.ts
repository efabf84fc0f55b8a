import { existsSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, parse } from 'node:path';
import { describeKind, expectKind } from '../../formats/file-kind.js';
import { closestMatch, InputError, quote, type WarningHandler, withErrorPrefix } from '../../formats/input-error.js';
import { formatGlyphRoles, type GlyphRoles } from '../../formats/levels/grid/glyph-roles.js';
import { parseList } from '../../formats/parse-values.js';
import type { Typesetter } from '../../formats/talks/formula.js';
import { parseMarkdownTalk } from '../../formats/talks/parse-markdown-talk.js';
import { parsePlainTalk } from '../../formats/talks/parse-plain-talk.js';
import { resolveMedia } from '../../formats/talks/resolve-media.js';
import {
  findScriptEntry,
  parseScriptEntry,
  type ScriptEntry,
  type TalkScript,
} from '../../formats/talks/talk-script.js';
import { numberedLines } from '../../formats/text.js';
import { type BuildDeckOptions, buildDeck } from '../../playback/talk/build-deck.js';
import type { Deck } from '../../playback/talk/deck.js';
import { plotKey, type TalkBundle, type TalkLevelFile } from '../../playback/talk/talk-bundle.js';
import { checkCaptionFits } from '../../render/text/slides/caption.js';
import { continueLongSlides } from '../../render/text/slides/long-slides.js';
import {
  BUNDLED_LEVELS_FOLDER,
  BUNDLED_TALKS,
  findBundledLevel,
  findBundledTalk,
  readLevelText,
  resolveLevelPath,
} from '../../system/files/load-level.js';
import { collectWarnings, displayPath, readTextFile, STANDARD_INPUT } from '../../system/files/read-text-file.js';
import { createLazyTypesetter } from '../../system/formulas/load-typesetter.js';
import { loadSlidePicture } from './load-slide-picture.js';
import { WarningCollector } from './warning-collector.js';

export interface LoadTalkOptions extends Pick<BuildDeckOptions, 'customAlgorithms' | 'prepareSetup'> {
  /** Glyph overrides. Each takes precedence over a scene's own setting for that glyph. */
  readonly glyphs?: GlyphRoles;
  /** Called with each file's path before it is read, so it also gets files that turn out to be missing or invalid. */
  readonly onFile?: (path: string) => void;
}

export interface LoadedTalk {
  readonly path: string;
  readonly deck: Deck;
  /** The data that the deck was built from. */
  readonly bundle: TalkBundle;
}

/** Returns the path for a TALK argument. An existing file takes precedence over a bundled talk of the same name. */
export function resolveTalkPath(source?: string): string {
  if (source === undefined) return join(BUNDLED_LEVELS_FOLDER, BUNDLED_TALKS[0]);
  const bundled = findBundledTalk(source);
  return bundled && !(existsSync(source) && !statSync(source).isDirectory()) ? bundled : source;
}

/** Throws an error with a suggestion if a TALK argument does not exist but is close to a talk that does. */
export function checkTalkName(source?: string): void {
  if (source === undefined || source === STANDARD_INPUT || existsSync(resolveTalkPath(source))) return;
  const withExtension = ['.md', '.talk'].map((extension) => source + extension).find((path) => existsSync(path));
  if (!withExtension && findBundledLevel(source)) throw new InputError(`${source}: ${describeKind('level', source)}`);
  const guess =
    withExtension ??
    closestMatch(
      source,
      BUNDLED_TALKS.map((file) => parse(file).name),
    );
  if (guess) throw new InputError(`no file or bundled talk is called ${quote(source)}. Did you mean "${guess}"?`);
}

/**
 * Loads a talk with its levels and results, and checks every slide, so that nothing can fail during the presentation.
 */
export async function loadTalk(source?: string, loadOptions: LoadTalkOptions = {}): Promise<LoadedTalk> {
  const path = resolveTalkPath(source);
  const warnings = new WarningCollector();
  try {
    const typeset = createLazyTypesetter();
    const bundle = await readBundle(path, loadOptions, typeset, warnings);
    const deck = buildDeck(bundle, {
      typeset,
      customAlgorithms: loadOptions.customAlgorithms,
      prepareSetup: loadOptions.prepareSetup,
      checkCaption: checkCaptionFits,
    });
    return {
      path,
      bundle,
      deck: continueLongSlides({ ...deck, warnings: [...new Set([...warnings.all, ...deck.warnings])] }),
    };
  } catch (error) {
    throw error instanceof InputError ? warnings.addCausesTo(error) : error;
  }
}

/** Reads a talk's script, and the levels, results and pictures that it refers to. */
async function readBundle(
  path: string,
  { glyphs, onFile }: LoadTalkOptions,
  typeset: Typesetter,
  warnings: WarningCollector,
): Promise<TalkBundle> {
  onFile?.(path);
  const [text, encodingWarnings] = collectWarnings((onWarning) => readTextFile(path, { onWarning }));
  // A wrong encoding affects only non-ASCII characters, so it can only explain an error on a line that has some.
  if (encodingWarnings.length > 0)
    warnings.addPossibleCauses(encodingWarnings, findNonAsciiLines(text, displayPath(path)));
  const parsed = expectKind('talk', text, displayPath(path), () => parseAnyTalk(text, displayPath(path), warnings.add));
  const folder = dirname(path);
  const resolveAndReport = (name: string): string => {
    const file = isAbsolute(name) ? name : join(folder, name);
    onFile?.(file);
    return file === STANDARD_INPUT ? `./${file}` : file;
  };
  const script = await resolveMedia(parsed, {
    typeset,
    loadPicture: (address, place) =>
      loadSlidePicture(address, resolveAndReport, (warning) => warnings.add(`${place}: ${warning}`)),
    onWarning: warnings.add,
  });

  const levels = new Map<string, TalkLevelFile>();
  const plots = new Map<string, TalkBundle['plots'][number]>();
  for (const { scene, blocks } of script.slides) {
    const name = scene?.level.value;
    if (name && !levels.has(name)) {
      // A file with this name would override a bundled level, so it is watched even if it does not exist yet.
      resolveAndReport(name);
      const found = withErrorPrefix(scene.level.place, () => resolveLevelPath(name, folder));
      onFile?.(found);
      const [levelFile, levelWarnings] = withErrorPrefix(scene.level.place, () =>
        collectWarnings((onWarning) => readLevelText(found, onWarning)),
      );
      const uses = script.slides.flatMap((slide) => (slide.scene?.level.value === name ? slide.scene.level.place : []));
      warnings.addPossibleCauses(levelWarnings, uses);
      levels.set(name, { name, ...levelFile });
    }
    for (const block of blocks) {
      if (block.kind !== 'plot' || plots.has(plotKey(block))) continue;
      const { loadSlidePlot } = await import('../../experiments/report/plots/slide-plot.js');
      const paths = parseScriptEntry(findScriptEntry(block.entries, 'results') as ScriptEntry, parseList).map(
        resolveAndReport,
      );
      plots.set(plotKey(block), { key: plotKey(block), plot: await loadSlidePlot(block, paths, warnings.add) });
    }
  }
  const glyphOverrides = glyphs?.size ? { glyphs: formatGlyphRoles(glyphs) } : {};
  return { script, levels: [...levels.values()], plots: [...plots.values()], ...glyphOverrides };
}

/** Returns the location, as `file:line:`, of each line that has a non-ASCII character. */
function findNonAsciiLines(text: string, file: string): string[] {
  return [...numberedLines(text)]
    .filter((line) => /\P{ASCII}/u.test(line.text))
    .map(({ index }) => `${file}:${index + 1}:`);
}

/**
 * Parses a talk in either format. The format is mostly detected from the text, because a `.talk` file may have any name
 * and standard input has none.
 */
function parseAnyTalk(text: string, file: string, onWarning: WarningHandler): TalkScript {
  const hasMarkup = /^ {0,3}(```|~~~|---[ \t\r]*$|<!--\s*end_slide)/m.test(text);
  const hasScenes = /^[ \t]*level[ \t]*:/im.test(text);
  const isMarkdown = hasMarkup || (!hasScenes && (/\.(md|markdown)$/i.test(file) || /^#{1,6} /m.test(text)));
  return isMarkdown && !/\.talk$/i.test(file) ? parseMarkdownTalk(text, file, onWarning) : parsePlainTalk(text, file);
}

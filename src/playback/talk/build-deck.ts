import type { Algorithm } from '../../engine/search/algorithm.js';
import { findBuiltInAlgorithm } from '../../engine/search/algorithms.js';
import { InputError, quote, withErrorPrefix } from '../../formats/input-error.js';
import { parseGlyphRoles } from '../../formats/levels/grid/glyph-roles.js';
import type { Level } from '../../formats/levels/level.js';
import { parseAnyLevel } from '../../formats/levels/parse-any-level.js';
import { parseLevelText } from '../../formats/levels/parse-level-text.js';
import {
  isAlgorithmFile,
  parseBuiltInAlgorithm,
  parseRunOption,
  type RunOptions,
} from '../../formats/options/run-options.js';
import { applyTuningArguments, splitTuning } from '../../formats/options/tuning.js';
import { parseBoolean, parseList } from '../../formats/parse-values.js';
import type { Typesetter } from '../../formats/talks/formula.js';
import {
  findScriptEntry,
  parseScriptEntry,
  type SceneScript,
  type ScriptEntry,
  type SlideScript,
} from '../../formats/talks/talk-script.js';
import { typesetPlainText } from '../../formats/talks/typeset.js';
import { createCheckedSetup } from '../../run/recorded-algorithm.js';
import type { Setup } from '../../run/setup.js';
import { type Moment, RUN_END } from '../moment.js';
import { createScene, createSceneWithStops, MAX_RACERS } from '../scene.js';
import { buildStops, type Caption } from './build-stops.js';
import type { Deck, SceneSlide, SlideBlock, TextSlide } from './deck.js';
import { fillPlaceholders, matchesAlgorithmName } from './placeholders.js';
import { Rehearsal } from './rehearsal.js';
import { plotKey, stringifyWithoutLocations, type TalkBundle } from './talk-bundle.js';

export interface BuildDeckOptions {
  /** The custom algorithms that the talk may refer to by name. A talk file cannot load code by itself. */
  readonly customAlgorithms?: readonly Algorithm[];
  /** Replaces the default way of preparing a scene's setup. Commands use it to show progress on a large map. */
  readonly prepareSetup?: (level: Level, options: RunOptions) => Setup;
  /** Typesets the formulas in titles, captions and notes. Without it, they are shown as typed. */
  readonly typeset?: Typesetter;
  /** Throws if a caption cannot be shown whole. That is an error in a `.talk` file, and a warning in Markdown. */
  readonly checkCaption?: (caption: string) => void;
}

/**
 * Builds a deck from a bundle. Each run is played as far as its stops and placeholders need, so that errors appear now
 * instead of during the talk.
 */
export function buildDeck(bundle: TalkBundle, buildOptions: BuildDeckOptions = {}): Deck {
  const { title, language, slides } = bundle.script;
  const builder = new SlideBuilder(bundle, buildOptions);
  const built = slides.map((slide, i) => (slide.scene ? builder.scene(slide, slide.scene, i) : builder.text(slide)));
  // The talk's title is its first slide's, so a mistake in it has been reported already.
  const { plain } = typesetPlainText(title, '', buildOptions.typeset, () => {});
  return { title: plain, language, slides: built, warnings: [...builder.warnings] };
}

/** Whether a scene has `walk: yes`. Throws if its race cannot include the walked route. */
function hasWalk({ entries }: SceneScript, { rules }: Setup): boolean {
  const entry = findScriptEntry(entries, 'walk');
  if (!entry || !parseScriptEntry(entry, parseBoolean)) return false;
  if (findScriptEntry(entries, 'from') || rules.trials !== 1) {
    throw new InputError(
      `${entry.place}: a walk is one trial from the start, so it cannot be combined with "from" or "trials".`,
    );
  }
  if (rules.algorithms.length >= MAX_RACERS) {
    throw new InputError(
      `${entry.place}: a walk takes one of the ${MAX_RACERS} panes, so name at most ${MAX_RACERS - 1} algorithms.`,
    );
  }
  return true;
}

/** Builds the slides of a deck from their scripts, and collects warnings along the way. */
class SlideBuilder {
  readonly warnings = new Set<string>();

  constructor(
    private readonly bundle: TalkBundle,
    private readonly buildOptions: BuildDeckOptions,
  ) {}

  text({ place, title, cover, notes, blocks: scriptBlocks }: SlideScript): TextSlide {
    const blocks = scriptBlocks.map((block): SlideBlock => {
      if (block.kind !== 'plot') return block;
      const found = this.bundle.plots.find(({ key }) => key === plotKey(block));
      if (!found) throw new InputError(`${block.place}: this plot's results are missing.`);
      return { kind: 'plot', place: block.place, step: block.step, plot: found.plot };
    });
    return {
      kind: 'text',
      place,
      ...this.typesetTitle(title, place),
      cover,
      notes: notes.map((note) => this.typeset(note, place).plain),
      blocks,
      contentKey: stringifyWithoutLocations([title, blocks]),
    };
  }

  scene({ place, title, notes, blocks, sceneStep }: SlideScript, script: SceneScript, index: number): SceneSlide {
    const { slides, format } = this.bundle.script;
    const options = this.parseRunOptions(script.entries);
    const [level, text] = this.loadSceneLevel(script, options);
    for (const warning of level.warnings) this.warnings.add(warning);
    const setup = withErrorPrefix(script.level.place, () =>
      (this.buildOptions.prepareSetup ?? createCheckedSetup)(level, options),
    );
    const walk = hasWalk(script, setup);
    const defaultScene = withErrorPrefix((findScriptEntry(script.entries, 'algo') ?? script.level).place, () =>
      createScene(setup, { clean: true, reveal: walk || undefined }),
    );

    const rehearsal = new Rehearsal(setup);
    // Only custom algorithms and recorded paths can fail partway, so only those are played to the end here.
    if (setup.rules.algorithms.some(({ id }) => isAlgorithmFile(id)))
      withErrorPrefix(place, () => rehearsal.at(RUN_END));
    const resolveCaption = ({ value, place: where }: ScriptEntry, at: Moment): Caption =>
      withErrorPrefix(where, () => {
        // A `.talk` file may contain literal braces, so there an unknown placeholder is usually only a warning.
        const onWarning = (warning: string): void => void this.warnings.add(`${where}: ${warning}`);
        const filled = fillPlaceholders(value, { rehearsal, at }, format === 'talk' ? onWarning : undefined);
        const { plain: caption, rich: richCaption } = this.typeset(filled, where);
        try {
          this.buildOptions.checkCaption?.(caption);
        } catch (error) {
          if (format === 'talk' || !(error instanceof InputError)) throw error;
          onWarning(`${error.message} A small terminal shortens it.`);
        }
        return { caption, richCaption };
      });
    const stops = buildStops(script, rehearsal, defaultScene.stops[0], resolveCaption);
    const [{ at }] = stops;
    const titles = this.typesetTitle(title, place);
    const slide = { index, count: slides.length, ...titles };
    return {
      kind: 'scene',
      place,
      ...titles,
      notes: notes.map((note) =>
        withErrorPrefix(
          `${place}: in the notes`,
          () =>
            this.typeset(
              fillPlaceholders(note, { rehearsal, at }, () => {}),
              place,
            ).plain,
        ),
      ),
      contentKey: stringifyWithoutLocations([title, script, blocks, sceneStep]) + text,
      blocks: blocks.filter((block) => block.kind !== 'plot'),
      sceneStep,
      hasInlineLevel: script.drawing !== undefined,
      walk,
      scene: { ...createSceneWithStops(setup, stops), slide },
    };
  }

  private typeset(text: string, place: string): ReturnType<typeof typesetPlainText> {
    return typesetPlainText(text, place, this.buildOptions.typeset, (warning) => void this.warnings.add(warning));
  }

  private typesetTitle(title: string, place: string): Pick<TextSlide, 'title' | 'richTitle'> {
    const { plain, rich } = this.typeset(title, place);
    return { title: plain, ...(rich && { richTitle: rich }) };
  }

  private parseRunOptions(entries: readonly ScriptEntry[]): RunOptions {
    const algorithms = (text: string): RunOptions => ({
      algorithms: parseList(text).map((name) => this.resolveAlgorithm(name)),
    });
    const parserFor = (key: string) => (key === 'algo' ? algorithms : (text: string) => parseRunOption(key, text));
    return Object.assign({}, ...entries.map((entry) => parseScriptEntry(entry, parserFor(entry.key))));
  }

  /**
   * Finds the algorithm that a talk names. Built-in names take precedence, so a custom algorithm with the same name
   * must be given by its path.
   */
  private resolveAlgorithm(text: string): Algorithm {
    const { name, tuningArguments } = splitTuning(text);
    const matches = findBuiltInAlgorithm(name)
      ? []
      : (this.buildOptions.customAlgorithms ?? []).filter((each) => matchesAlgorithmName(each, name));
    const found = matches.length === 1 ? matches[0] : matches.find(({ id }) => id === name);
    if (found) return tuningArguments.length > 0 ? applyTuningArguments(found, tuningArguments) : found;
    if (matches.length > 1)
      throw new InputError(`${quote(name)} could be ${matches.map(({ id }) => id).join(' or ')}.`);
    try {
      return parseBuiltInAlgorithm(text);
    } catch (error) {
      if (!(error instanceof InputError) || findBuiltInAlgorithm(name)) throw error;
      const hint = isAlgorithmFile(name) ? `Add --load ${name}.` : 'For a custom algorithm, add --load ./mine.mjs.';
      throw new InputError(`${error.message} ${hint}`);
    }
  }

  /** Returns a scene's level and the text of its file. The text is empty if the level is drawn in the talk itself. */
  private loadSceneLevel({ level, drawing }: SceneScript, options: RunOptions): [Level, string] {
    const { script, levels, glyphs: glyphOverrides } = this.bundle;
    const glyphs = new Map([...(options.glyphs ?? []), ...(glyphOverrides ? parseGlyphRoles(glyphOverrides) : [])]);
    if (drawing !== undefined) {
      const drawn = parseLevelText(drawing, script.file, glyphs);
      return [/^\s*name\s*:/im.test(drawing) ? drawn : { ...drawn, name: 'A drawn level' }, ''];
    }
    const found = levels.find(({ name }) => name === level.value);
    if (!found) throw new InputError(`${level.place}: the level ${quote(level.value)} is missing.`);
    return [withErrorPrefix(level.place, () => parseAnyLevel(found.text, found.file, glyphs)), found.text];
  }
}

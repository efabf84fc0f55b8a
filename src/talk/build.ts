import { parseAnyLevel } from '../formats/any-level.js';
import { readGlyphs } from '../formats/glyph-roles.js';
import { InputError, quote, within } from '../formats/input-error.js';
import type { Level } from '../formats/level.js';
import { parseLevelText } from '../formats/level-text.js';
import { builtInAlgorithm, isAlgorithmFile, OPTION_READERS, type RunOptions } from '../formats/run-options.js';
import { type Entry, entryOf, readEntry, type SceneScript, type SlideScript } from '../formats/talk-script.js';
import { splitTuning, withTuning } from '../formats/tuning.js';
import { listOf, yesOrNo } from '../formats/values.js';
import { END, type Moment } from '../playback/moment.js';
import { MOST_PANES, sceneOf, sceneThrough } from '../playback/scene.js';
import { prepareChecked } from '../run/recording.js';
import type { Setup } from '../run/setup.js';
import type { Algorithm } from '../search/algorithm.js';
import { findAlgorithm } from '../search/algorithms.js';
import { type Bundle, plotKey, withoutPlaces } from './bundle.js';
import { fillIn, goesBy } from './caption-figures.js';
import type { Block, Deck, SceneSlide, TextSlide } from './deck.js';
import { Rehearsal } from './rehearsal.js';
import { stopsOf } from './stops.js';

const RUN_READERS = new Map<string, (text: string) => RunOptions>(Object.entries(OPTION_READERS));

export interface Building {
  /** Someone's own algorithms, which the talk may name. A talk by itself runs no code. */
  readonly own?: readonly Algorithm[];
  /** Settles a scene's run in place of `prepareChecked`, as a command does to show its progress on a large map. */
  readonly open?: (level: Level, options: RunOptions) => Setup;
  /** Refuses a caption that could not be shown. */
  readonly checkCaption?: (caption: string) => void;
}

/** Makes a deck of a bundle. Every run is played as far as its stops and figures need, so nothing fails on stage. */
export function buildDeck(bundle: Bundle, building: Building = {}): Deck {
  const { title, language, slides } = bundle.script;
  const builder = new Builder(bundle, building);
  const built = slides.map((slide, i) => (slide.scene ? builder.scene(slide, slide.scene, i) : builder.text(slide)));
  return { title, language, slides: built, remarks: [...builder.remarks] };
}

/** Whether a scene has `walk: yes`. People's route joins its race, which must have a place for it. */
function isWalked({ entries }: SceneScript, { rules }: Setup): boolean {
  const entry = entryOf(entries, 'walk');
  if (!entry || !readEntry(entry, yesOrNo)) return false;
  if (entryOf(entries, 'from') || rules.trials !== 1) {
    throw new InputError(
      `${entry.place}: a walk is one trial from the start, so it cannot go with "from" or "trials".`,
    );
  }
  if (rules.algorithms.length >= MOST_PANES) {
    throw new InputError(
      `${entry.place}: a walk takes one of the ${MOST_PANES} panes, so name at most ${MOST_PANES - 1} algorithms.`,
    );
  }
  return true;
}

class Builder {
  readonly remarks = new Set<string>();

  constructor(
    private readonly bundle: Bundle,
    private readonly building: Building,
  ) {}

  text({ place, title, cover, notes, blocks: asked }: SlideScript): TextSlide {
    const blocks = asked.map((block): Block => {
      if (block.kind !== 'plot') return block;
      const found = this.bundle.plots.find(({ key }) => key === plotKey(block));
      if (!found) throw new InputError(`${block.place}: this plot's results are missing.`);
      return { kind: 'plot', place: block.place, plot: found.plot };
    });
    return { kind: 'text', place, title, cover, notes, blocks, content: withoutPlaces([title, blocks]) };
  }

  scene({ place, title, notes }: SlideScript, script: SceneScript, index: number): SceneSlide {
    const { slides, format } = this.bundle.script;
    const options = this.optionsOf(script.entries);
    const [level, text] = this.levelOf(script, options);
    for (const remark of level.notes) this.remarks.add(remark);
    const setup = within(script.level.place, () => (this.building.open ?? prepareChecked)(level, options));
    const walk = isWalked(script, setup);
    const plain = within((entryOf(script.entries, 'algo') ?? script.level).place, () =>
      sceneOf(setup, { clean: true, reveal: walk || undefined }),
    );

    const run = new Rehearsal(setup);
    // Only code that is not ours can fail on the way.
    if (setup.rules.algorithms.some(({ id }) => isAlgorithmFile(id))) within(place, () => run.at(END));
    const captionOf = ({ value, place: where }: Entry, at: Moment): string =>
      within(where, () => {
        // A `.talk` file may be older than figures, and mean its braces.
        const onDoubt = (doubt: string): void => void this.remarks.add(`${where}: ${doubt}`);
        const caption = fillIn(value, { run, at }, format === 'talk' ? onDoubt : undefined);
        this.building.checkCaption?.(caption);
        return caption;
      });
    const stops = stopsOf(script, run, plain.stops[0], captionOf);
    const [{ at }] = stops;
    const slide = { index, count: slides.length, title };
    return {
      kind: 'scene',
      place,
      title,
      notes: notes.map((note) => within(`${place}: in the notes`, () => fillIn(note, { run, at }, () => {}))),
      content: withoutPlaces([title, script]) + text,
      drawn: script.drawing !== undefined,
      walk,
      scene: { ...sceneThrough(setup, stops), slide },
    };
  }

  private optionsOf(entries: readonly Entry[]): RunOptions {
    const algorithms = (text: string): RunOptions => ({ algorithms: listOf(text).map((name) => this.algorithm(name)) });
    const readerOf = (key: string) => (key === 'algo' ? algorithms : (RUN_READERS.get(key) ?? (() => ({}))));
    return Object.assign({}, ...entries.map((entry) => readEntry(entry, readerOf(entry.key))));
  }

  /** A built-in algorithm keeps its name, so one's own of that name goes by its path. */
  private algorithm(text: string): Algorithm {
    const { name, settings } = splitTuning(text);
    const own = findAlgorithm(name) ? [] : (this.building.own ?? []).filter((each) => goesBy(each, name));
    const found = own.length === 1 ? own[0] : own.find(({ id }) => id === name);
    if (found) return settings.length > 0 ? withTuning(found, settings) : found;
    if (own.length > 1) throw new InputError(`${quote(name)} could be ${own.map(({ id }) => id).join(' or ')}.`);
    try {
      return builtInAlgorithm(text);
    } catch (error) {
      if (!(error instanceof InputError) || findAlgorithm(name)) throw error;
      const hint = isAlgorithmFile(name) ? `Add --load ${name}.` : 'One of your own needs --load ./mine.mjs.';
      throw new InputError(`${error.message} ${hint}`);
    }
  }

  /** With the text that it was read from, if that is not in the script. */
  private levelOf({ level, drawing }: SceneScript, options: RunOptions): [Level, string] {
    const { script, levels, glyphs: given } = this.bundle;
    const glyphs = new Map([...(options.glyphs ?? []), ...(given ? readGlyphs(given) : [])]);
    if (drawing !== undefined) {
      const drawn = parseLevelText(drawing, script.file, glyphs);
      return [/^\s*name\s*:/im.test(drawing) ? drawn : { ...drawn, name: 'A drawn level' }, ''];
    }
    const found = levels.find(({ name }) => name === level.value);
    if (!found) throw new InputError(`${level.place}: the level ${quote(level.value)} is missing.`);
    return [within(level.place, () => parseAnyLevel(found.text, found.file, glyphs)), found.text];
  }
}

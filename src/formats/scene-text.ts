import { errorAt, type InputError, unknown } from './input-error.js';
import { PLAY_READERS } from './play-options.js';
import { OPTION_NAMES } from './run-options.js';
import { type Entry, entryOf, type SceneScript } from './talk-script.js';
import { isComment, isContent, keyAndValue, type Line } from './text.js';

/** These may also follow `at:`. */
const STOP_KEYS = ['caption', ...Object.keys(PLAY_READERS), 'zoom', 'look'];
const KEYS = ['level', ...OPTION_NAMES, 'walk', 'from', 'pause', 'at', 'note', ...STOP_KEYS];
/** A drawn level may keep the words of its own header. */
const LEVEL_KEYS = ['name', 'about'];
/** These take a list, on one line. */
const LISTS = new Map(Object.entries({ algo: 'LSS, aLSS', goal: 'A1 C3', pause: '5, 12' }));
/** Words that people try, where the nearest spelling would mislead: `seed` is no help to one who wants `speed`. */
const ADVICE = new Map(
  Object.entries({
    algorithm: 'Did you mean "algo"?',
    algorithms: 'Did you mean "algo"?',
    map: 'Did you mean "level"?',
    speed: 'Did you mean "tick-rate"?',
    fog: '"reveal: yes" shows the true map, and "known: yes" gives it to the agents.',
    theme: 'The whole talk has one, from --theme.',
  }),
);

/**
 * The keys that hold even where a title or the rest of a caption could stand. The list is closed, so that no new key
 * can take over a line of an existing talk.
 */
const FIRM_KEYS = new Set(
  `level caption pause tick-rate overlay reveal whole-map algo lookahead moves ties cut-corners known start goal
  trials max-moves seed`.split(/\s+/),
);

export function hasFirmKey(line: string): boolean {
  return FIRM_KEYS.has(keyAndValue(line)?.key ?? '');
}

interface Draft {
  level: Entry;
  readonly line: Line;
  readonly drawing: Line[];
  readonly entries: Entry[];
  readonly stops: { at: Entry; entries: Entry[] }[];
}

/** Reads the lines of a `.talk` file, in which each scene begins with `level:`. */
export function readScenes(lines: Iterable<Line>, file: string): SceneScript[] {
  return new SceneReader(file).read(lines);
}

/** Reads the lines of a block that holds one scene, in any order. `fence` is the line above them. */
export function readScene(lines: readonly Line[], file: string, fence: Line): SceneScript {
  const named = lines.some(({ text }) => keyAndValue(text)?.key === 'level');
  const level = { key: 'level', value: '', place: `${file}:${fence.index + 1}:1` };
  return new SceneReader(file, { level, line: fence, drawing: [], entries: [], stops: [] }, named).read(lines)[0];
}

class SceneReader {
  private readonly drafts: Draft[];
  /** The list that ends with a caption or a note, which lines deeper than `indent` continue. */
  private open: { entries: Entry[]; indent: number } | undefined;

  constructor(
    private readonly file: string,
    private readonly only?: Draft,
    /** Whether the only scene's `level:` is still to come. */
    private awaitsLevel = false,
  ) {
    this.drafts = only ? [only] : [];
  }

  read(lines: Iterable<Line>): SceneScript[] {
    for (const line of lines) {
      if (isContent(line)) this.add(line);
      else if (this.isDrawing && !isComment(line.text)) this.open = undefined;
    }
    return this.drafts.map(({ level, line, drawing, entries, stops }) => {
      if (level.value !== '') return { level, entries, stops };
      if (drawing.every(({ text }) => keyAndValue(text))) throw this.noLevel(line);
      const stray = drawing.find(({ text }) => /^\s*(rtsim \w|level\b(?!\s*:))/i.test(text));
      if (stray) throw this.error(stray, 'a scene is lines of "key: value", such as "level: jar" and "algo: LSS".');
      const text = drawing.map((row, i) => '\n'.repeat(row.index - (drawing[i - 1]?.index ?? 0)) + row.text).join('');
      return { level, drawing: text, entries, stops };
    });
  }

  private get isDrawing(): boolean {
    return this.drafts.at(-1)?.level.value === '' && !this.awaitsLevel;
  }

  private add(line: Line): void {
    const { open } = this;
    const indent = line.text.search(/\S/);
    if (open && indent > open.indent && !hasFirmKey(line.text)) {
      const last = open.entries[open.entries.length - 1];
      open.entries[open.entries.length - 1] = { ...last, value: `${last.value} ${line.text.trim()}`.trim() };
      return;
    }
    this.open = undefined;
    const pair = keyAndValue(line.text);
    const draft = this.drafts.at(-1);
    if (draft && this.isDrawing && (!pair || LEVEL_KEYS.includes(pair.key))) {
      draft.drawing.push(line);
      return;
    }
    if (!pair) throw this.error(line, 'expected "key: value". To continue a caption, indent the line.');
    const { key, value, column } = pair;
    if (ADVICE.has(key)) throw this.error(line, `unknown key "${key}". ${ADVICE.get(key)}`);
    if (!KEYS.includes(key)) throw this.error(line, unknown('key', key, KEYS));
    const entry = { key, value, place: `${this.file}:${line.index + 1}:${column}` };
    if (key === 'level') this.begin(line, entry);
    else if (!draft) throw this.error(line, 'a scene begins with "level:".');
    else if (key === 'at') draft.stops.push({ at: entry, entries: [] });
    else {
      const entries = this.listFor(line, key, draft);
      const isText = key === 'caption' || key === 'note';
      // YAML's sign that the text is on the lines below. A `.talk` file may be older, and mean it.
      entries.push(isText && this.only && /^[|>]-?$/.test(value) ? { ...entry, value: '' } : entry);
      if (isText) this.open = { entries, indent };
    }
  }

  private begin(line: Line, entry: Entry): void {
    if (entry.value === '-') throw this.noLevel(line);
    const level = entry.value === '|' ? { ...entry, value: '' } : entry;
    if (!this.only) this.drafts.push({ level, line, drawing: [], entries: [], stops: [] });
    else if (this.awaitsLevel) [this.only.level, this.awaitsLevel] = [level, false];
    else throw this.error(line, 'a block holds one scene. Put the next on a slide of its own, after "---".');
  }

  /** What can change during a scene belongs to the `at:` above it. The rest is the whole scene's, wherever it stands. */
  private listFor(line: Line, key: string, { entries, stops }: Draft): Entry[] {
    const stop = STOP_KEYS.includes(key) ? stops.at(-1) : undefined;
    const list = stop?.entries ?? entries;
    if (key === 'note' || !entryOf(list, key)) return list;
    const several = LISTS.has(key) ? ` Several go on one line, as in "${key}: ${LISTS.get(key)}".` : '';
    const next = STOP_KEYS.includes(key) ? ' A new one follows a line such as "at: 12".' : several;
    const scene = this.only ? '' : ' A new scene begins with "level:".';
    throw this.error(line, `"${key}" is given twice ${stop ? 'at this pause' : 'in this scene'}.${next}${scene}`);
  }

  private noLevel(line: Line): InputError {
    return this.error(line, '"level:" takes a path, or the name of a bundled level. Or else draw a grid in the scene.');
  }

  private error({ index, text }: Line, cause: string): InputError {
    return errorAt(this.file, index + 1, text.search(/\S/) + 1, cause);
  }
}

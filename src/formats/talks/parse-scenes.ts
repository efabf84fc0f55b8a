import { errorAt, type InputError, unknownChoiceMessage } from '../input-error.js';
import { PLAY_OPTION_PARSERS } from '../options/play-options.js';
import { RUN_OPTION_NAMES } from '../options/run-options.js';
import { isCommentLine, isContentLine, parseKeyValue, type SourceLine } from '../text.js';
import { findScriptEntry, type SceneScript, type ScriptEntry } from './talk-script.js';

/** The keys that can change during a scene, and so may also follow an `at:` line. */
const STOP_KEYS = ['caption', ...Object.keys(PLAY_OPTION_PARSERS), 'zoom', 'look'];
const SCENE_KEYS = ['level', ...RUN_OPTION_NAMES, 'walk', 'from', 'pause', 'at', 'note', ...STOP_KEYS];
/** The header keys that belong to a level that is drawn inside the scene. */
const INLINE_LEVEL_KEYS = ['name', 'about'];
/** The keys that take a list on one line, each with an example for error messages. */
const LIST_KEY_EXAMPLES = new Map(Object.entries({ algo: 'LSS, aLSS', goal: 'A1 C3', pause: '5, 12' }));
/**
 * Advice for wrong keys that users often try. The closest spelling would mislead here: it would suggest `seed` for
 * `speed`.
 */
const WRONG_KEY_ADVICE = new Map(
  Object.entries({
    algorithm: 'Did you mean "algo"?',
    algorithms: 'Did you mean "algo"?',
    map: 'Did you mean "level"?',
    speed: 'Did you mean "tick-rate"?',
    fog: '"reveal: yes" shows the true map, and "known: yes" gives it to the agents.',
    theme: 'Set the theme for the whole talk with --theme.',
  }),
);

/**
 * The keys that are recognized even where the line could be a title or the continuation of a caption. Never add to this
 * list, because a new key could change the meaning of a line in an existing talk.
 */
const RESERVED_KEYS = new Set(
  `level caption pause tick-rate overlay reveal whole-map algo lookahead moves ties cut-corners known start goal
  trials max-moves seed`.split(/\s+/),
);

export function hasReservedKey(line: string): boolean {
  return RESERVED_KEYS.has(parseKeyValue(line)?.key ?? '');
}

/** A scene that is still being parsed. `drawing` collects the lines of an inline level. */
interface SceneDraft {
  level: ScriptEntry;
  readonly line: SourceLine;
  readonly drawing: SourceLine[];
  readonly entries: ScriptEntry[];
  readonly stops: { at: ScriptEntry; entries: ScriptEntry[] }[];
}

/** Parses the lines of a `.talk` file, in which each scene begins with `level:`. */
export function parseScenes(lines: Iterable<SourceLine>, file: string): SceneScript[] {
  return new SceneParser(file).parse(lines);
}

/**
 * Parses a fenced Markdown block that holds one scene, whose `level:` may be on any line. `fence` is the line that
 * opens the block.
 */
export function parseSceneBlock(lines: readonly SourceLine[], file: string, fence: SourceLine): SceneScript {
  const hasLevelKey = lines.some(({ text }) => parseKeyValue(text)?.key === 'level');
  const level = { key: 'level', value: '', place: `${file}:${fence.index + 1}:1` };
  return new SceneParser(file, { level, line: fence, drawing: [], entries: [], stops: [] }, hasLevelKey).parse(
    lines,
  )[0];
}

/**
 * Parses `key: value` lines and inline levels into scenes. If it is given `singleScene`, all the lines belong to that
 * scene.
 */
class SceneParser {
  private readonly drafts: SceneDraft[];
  /**
   * Set after a caption or a note, which is then the last of `entries`. Lines indented further than `indent` continue
   * its text.
   */
  private continuable: { entries: ScriptEntry[]; indent: number } | undefined;

  constructor(
    private readonly file: string,
    private readonly singleScene?: SceneDraft,
    /** Whether the single scene's `level:` line is still to come. */
    private awaitsLevel = false,
  ) {
    this.drafts = singleScene ? [singleScene] : [];
  }

  parse(lines: Iterable<SourceLine>): SceneScript[] {
    for (const line of lines) {
      if (isContentLine(line)) this.add(line);
      else if (this.hasInlineLevel && !isCommentLine(line.text)) this.continuable = undefined;
    }
    return this.drafts.map(({ level, line, drawing, entries, stops }) => {
      if (level.value !== '') return { level, entries, stops };
      if (drawing.every(({ text }) => parseKeyValue(text))) throw this.missingLevelError(line);
      const misplaced = drawing.find(({ text }) => /^\s*(rtsim \w|level\b(?!\s*:))/i.test(text));
      if (misplaced)
        throw this.error(misplaced, 'a scene is lines of "key: value", such as "level: jar" and "algo: LSS".');
      const text = drawing.map((row, i) => '\n'.repeat(row.index - (drawing[i - 1]?.index ?? 0)) + row.text).join('');
      return { level, drawing: text, entries, stops };
    });
  }

  private get hasInlineLevel(): boolean {
    return this.drafts.at(-1)?.level.value === '' && !this.awaitsLevel;
  }

  private add(line: SourceLine): void {
    const { continuable } = this;
    const indent = line.text.search(/\S/);
    if (continuable && indent > continuable.indent && !hasReservedKey(line.text)) {
      const last = continuable.entries[continuable.entries.length - 1];
      continuable.entries[continuable.entries.length - 1] = {
        ...last,
        value: `${last.value} ${line.text.trim()}`.trim(),
      };
      return;
    }
    this.continuable = undefined;
    const pair = parseKeyValue(line.text);
    const draft = this.drafts.at(-1);
    if (draft && this.hasInlineLevel && (!pair || INLINE_LEVEL_KEYS.includes(pair.key))) {
      draft.drawing.push(line);
      return;
    }
    if (!pair) throw this.error(line, 'expected "key: value". To continue a caption, indent the line.');
    const { key, value, column } = pair;
    if (WRONG_KEY_ADVICE.has(key)) throw this.error(line, `unknown key "${key}". ${WRONG_KEY_ADVICE.get(key)}`);
    if (!SCENE_KEYS.includes(key)) throw this.error(line, unknownChoiceMessage('key', key, SCENE_KEYS));
    const entry = { key, value, place: `${this.file}:${line.index + 1}:${column}` };
    if (key === 'level') this.beginScene(line, entry);
    else if (!draft) throw this.error(line, 'a scene begins with "level:".');
    else if (key === 'at') draft.stops.push({ at: entry, entries: [] });
    else {
      const entries = this.entryListFor(line, key, draft);
      const isText = key === 'caption' || key === 'note';
      // As in YAML, `|` or `>` means that the text is on the following lines. This applies only in Markdown, because an
      // existing `.talk` file may use them as text.
      entries.push(isText && this.singleScene && /^[|>]-?$/.test(value) ? { ...entry, value: '' } : entry);
      if (isText) this.continuable = { entries, indent };
    }
  }

  private beginScene(line: SourceLine, entry: ScriptEntry): void {
    if (entry.value === '-') throw this.missingLevelError(line);
    const level = entry.value === '|' ? { ...entry, value: '' } : entry;
    if (!this.singleScene) this.drafts.push({ level, line, drawing: [], entries: [], stops: [] });
    else if (this.awaitsLevel) [this.singleScene.level, this.awaitsLevel] = [level, false];
    else throw this.error(line, 'a block holds one scene. Put the next on a slide of its own, after "---".');
  }

  /**
   * Returns the list that an entry belongs in, and rejects a repeated key. A key that can change during a scene belongs
   * to the `at:` above it. Any other key applies to the whole scene, wherever it appears.
   */
  private entryListFor(line: SourceLine, key: string, { entries, stops }: SceneDraft): ScriptEntry[] {
    const stop = STOP_KEYS.includes(key) ? stops.at(-1) : undefined;
    const list = stop?.entries ?? entries;
    if (key === 'note' || !findScriptEntry(list, key)) return list;
    const listHint = LIST_KEY_EXAMPLES.has(key)
      ? ` Several go on one line, as in "${key}: ${LIST_KEY_EXAMPLES.get(key)}".`
      : '';
    const keyHint = STOP_KEYS.includes(key) ? ' A new one follows a line such as "at: 12".' : listHint;
    const sceneHint = this.singleScene ? '' : ' A new scene begins with "level:".';
    throw this.error(
      line,
      `"${key}" is given twice ${stop ? 'at this pause' : 'in this scene'}.${keyHint}${sceneHint}`,
    );
  }

  private missingLevelError(line: SourceLine): InputError {
    return this.error(line, '"level:" takes a path, or the name of a bundled level. Or else draw a grid in the scene.');
  }

  private error({ index, text }: SourceLine, cause: string): InputError {
    return errorAt(this.file, index + 1, text.search(/\S/) + 1, cause);
  }
}

import { errorAt, InputError, unknown, within } from './input-error.js';
import { PLAY_READERS, type PlayOptions } from './play-options.js';
import { OPTION_READERS, type RunOptions } from './run-options.js';
import { contentLines, keyAndValue } from './text.js';
import { listOf, wholeNumber } from './values.js';

export type Pause = number | 'parting';

type SceneOptions = RunOptions & PlayOptions & { readonly pauses?: readonly Pause[] };

/** A scene as its file gives it. */
export interface SceneText {
  readonly level: string;
  readonly caption: string;
  readonly options: SceneOptions;
  /** `file:line:column` of each key's value. */
  readonly places: ReadonlyMap<string, string>;
}

const READERS = new Map<string, (text: string) => SceneOptions>([
  ...Object.entries(OPTION_READERS),
  ...Object.entries(PLAY_READERS),
  ['pause', (text) => ({ pauses: listOf(text, /[,\s]/).map(readPause) })],
]);
const KEYS = ['level', 'caption', ...READERS.keys()];

function readPause(text: string): Pause {
  return /^parting$/i.test(text) ? 'parting' : wholeNumber(text, 0, undefined, 'parting');
}

/** Reads a talk: an optional title, then scenes that each begin with `level:`. docs/talks.md has the rules. */
export function parseTalk(text: string, file: string): SceneText[] {
  const scenes: { level: string; caption: string; options: SceneOptions; places: Map<string, string> }[] = [];
  let titled = false;
  /** The indent of the caption that is being read; deeper lines continue it. */
  let captionIndent = Infinity;

  for (const { index, text: line } of contentLines(text)) {
    const indent = line.search(/\S/);
    const fail = (cause: string): InputError => errorAt(file, index + 1, indent + 1, cause);
    const entry = keyAndValue(line);
    const isKey = entry !== undefined && KEYS.includes(entry.key);
    const scene = scenes.at(-1);
    if (scene && indent > captionIndent && !isKey) {
      scene.caption = `${scene.caption} ${line.trim()}`.trim();
      continue;
    }
    captionIndent = Infinity;
    if (!scene && !titled && !isKey) {
      titled = true;
      continue;
    }
    if (!entry) throw fail('expected "key: value". To continue a caption, indent the line.');
    if (!isKey) throw fail(unknown('key', entry.key, KEYS));

    const { key, value, column } = entry;
    const place = `${file}:${index + 1}:${column}`;
    if (key === 'level') {
      if (value === '' || value === '-') throw fail('"level:" takes a path, or the name of a bundled level.');
      scenes.push({ level: value, caption: '', options: {}, places: new Map([[key, place]]) });
      continue;
    }
    if (!scene) throw fail('a scene begins with "level:".');
    if (scene.places.has(key)) throw fail(`"${key}" is given twice in this scene. A new scene begins with "level:".`);
    scene.places.set(key, place);
    const read = READERS.get(key);
    if (read) scene.options = { ...scene.options, ...within(`${place}: ${key}`, () => read(value)) };
    else [scene.caption, captionIndent] = [value, indent];
  }
  if (scenes.length === 0) throw new InputError(`${file}: there are no scenes. Each begins with "level:".`);
  return scenes;
}

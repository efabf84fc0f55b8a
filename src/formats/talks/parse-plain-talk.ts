import { InputError } from '../input-error.js';
import { contentLines, numberedLines, sanitizeText } from '../text.js';
import { hasReservedKey, parseScenes } from './parse-scenes.js';
import type { SceneScript, SlideScript, TalkScript } from './talk-script.js';

/**
 * Parses a `.talk` file: an optional title, and then scenes that each begin with `level:`. See docs/writing-talks.md
 * for the rules.
 */
export function parsePlainTalk(text: string, file: string): TalkScript {
  const [first] = contentLines(text);
  const title = first && !hasReservedKey(first.text) ? first : undefined;
  function* linesWithoutTitle() {
    for (const line of numberedLines(text)) if (line.index !== title?.index) yield line;
  }
  const slides = parseScenes(linesWithoutTitle(), file).map((scene) => sceneToSlideScript(scene));
  if (slides.length === 0) throw new InputError(`${file}: there are no scenes. Each begins with "level:".`);
  return { file, format: 'talk', title: sanitizeText(title?.text.trim() ?? ''), slides };
}

/**
 * Creates a slide that holds one scene. The scene's `note:` entries are moved to the slide's notes, so that all notes
 * are in one place.
 */
export function sceneToSlideScript(scene: SceneScript, title = '', notes: readonly string[] = []): SlideScript {
  const sceneNotes = scene.entries.filter(({ key }) => key === 'note').map(({ value }) => sanitizeText(value));
  const entries = scene.entries.filter(({ key }) => key !== 'note');
  const { place } = scene.level;
  return { place, title, cover: false, blocks: [], scene: { ...scene, entries }, notes: [...notes, ...sceneNotes] };
}

import { InputError } from './input-error.js';
import { hasFirmKey, readScenes } from './scene-text.js';
import type { SceneScript, Script, SlideScript } from './talk-script.js';
import { contentLines, numberedLines, plainText } from './text.js';

/** Reads a `.talk` file: an optional title, then scenes that each begin with `level:`. docs/writing-talks.md has the rules. */
export function parseTalk(text: string, file: string): Script {
  const [first] = contentLines(text);
  const title = first && !hasFirmKey(first.text) ? first : undefined;
  function* rest() {
    for (const line of numberedLines(text)) if (line.index !== title?.index) yield line;
  }
  const slides = readScenes(rest(), file).map((scene) => sceneSlide(scene));
  if (slides.length === 0) throw new InputError(`${file}: there are no scenes. Each begins with "level:".`);
  return { file, format: 'talk', title: plainText(title?.text.trim() ?? ''), slides };
}

/** A slide with just this scene. Its `note:` lines join the slide's notes, so that notes are in one place. */
export function sceneSlide(scene: SceneScript, title = '', notes: readonly string[] = []): SlideScript {
  const own = scene.entries.filter(({ key }) => key === 'note').map(({ value }) => plainText(value));
  const entries = scene.entries.filter(({ key }) => key !== 'note');
  const { place } = scene.level;
  return { place, title, cover: false, blocks: [], scene: { ...scene, entries }, notes: [...notes, ...own] };
}

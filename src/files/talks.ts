import { dirname, join } from 'node:path';
import { type Glyphs, NO_GLYPHS } from '../formats/glyph-roles.js';
import { InputError, within } from '../formats/input-error.js';
import { parseTalk } from '../formats/talk-text.js';
import { Race } from '../playback/race.js';
import { type Scene, sceneOf } from '../playback/scene.js';
import { Seek } from '../playback/seek.js';
import { prepare } from '../run/setup.js';
import { checkCaption } from '../view/caption.js';
import { BUNDLED_FOLDER, loadLevel } from './levels.js';
import { displayName, readText, withNotes } from './read-text.js';

const BUNDLED_TALK = join(BUNDLED_FOLDER, 'paper.talk');

/**
 * Loads a talk and all of its levels, and checks every scene, so that nothing is left to fail on stage.
 * The talk's own notes go with those of its first level. `given` beats a scene's `glyphs`, glyph by glyph.
 */
export function loadTalk(path: string = BUNDLED_TALK, given: Glyphs = NO_GLYPHS): Scene[] {
  const [scenes, notes] = withNotes((onNote) => parseTalk(readText(path, { onNote }), displayName(path)));
  return scenes.map(({ level, caption, options, places }, index, all) => {
    const at = <T>(keys: readonly string[], check: () => T): T =>
      within(keys.map((key) => places.get(key)).find(Boolean) ?? path, check);
    const glyphs = new Map([...(options.glyphs ?? []), ...given]);
    const loaded = at(['level'], () => loadLevel(level, { folder: dirname(path), glyphs }));
    const noted = index === 0 ? { ...loaded, notes: [...notes, ...loaded.notes] } : loaded;
    const setup = at(['level'], () => prepare(noted, options));
    const scene = at(['algo', 'level'], () => sceneOf(setup, { clean: true, ...options }, options.pauses));
    at(['pause'], () => checkPauses(scene));
    at(['caption'], () => checkCaption(caption));
    return { ...scene, caption, slide: { index, count: all.length } };
  });
}

function checkPauses({ setup, pauses }: Scene): void {
  if (pauses.length === 0) return;
  const race = new Race(setup);
  for (const pause of pauses) {
    if (pause === 'parting') {
      if (race.lanes.length > 1) new Seek(race, pause).advance();
      if (!race.parting) throw new InputError('"parting" needs a race whose agents part.');
    } else {
      new Seek(race, { trial: 1, move: pause }).advance();
      if (race.move < pause) throw new InputError(`the run ends at move ${race.move}, before the pause at ${pause}.`);
    }
  }
}

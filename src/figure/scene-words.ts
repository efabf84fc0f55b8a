import type { Remark, SceneMoment } from '../picture/scene-picture.js';
import { startSideOf } from './bidi.js';
import { paintSumsKey } from './notes.js';
import { LEADING, largestFitting, setWords, stack, Typesetter } from './rich-text.js';
import type { Sheet } from './sheet.js';
import { paintTitle } from './slide-frame.js';
import { type Box, below } from './surface.js';

// The words above and below a scene's maps.

/** In units. */
const [CAPTION, CAPTION_UNDER_TITLE, REMARK, KEY, GAP] = [56, 48, 42, 110, 20];

/** All of a scene's captions get one size and the room of the longest, so that its maps stay where they are. */
export function paintCaption(sheet: Sheet, inside: Box, { scene, stop }: Pick<SceneMoment, 'scene' | 'stop'>): Box {
  const { unit, palette } = sheet;
  const title = scene.slide?.title ?? '';
  const rest = paintTitle(sheet, inside, title);
  const box = title ? below(rest, -8 * unit) : rest;
  const captions = [...new Set(scene.stops.map(({ caption }) => caption))].filter(Boolean);
  if (captions.length === 0) return rest;
  const wanted = (title ? CAPTION_UNDER_TITLE : CAPTION) * unit;
  // Two lines of a slide, and more of a phone.
  const room = Math.max(2 * LEADING * wanted, inside.height * (inside.width > inside.height ? 0.17 : 0.24));
  const { type, height } = largestFitting(wanted, room, (size) => {
    const each = { size, colour: palette.ink, align: title ? startSideOf(captions.join(' ')) : 'centre' } as const;
    return { type: each, height: Math.max(...captions.map((words) => setWords(sheet, words, each, box.width).height)) };
  });
  setWords(sheet, stop.caption, type, box.width).paint(box.x, box.y);
  return below(box, height + GAP * unit);
}

/**
 * Paints them at the foot of a box, and returns the rest. Their room is fixed, since they change at every step.
 * `withKey` puts a cell beside them that names its corners.
 */
export function paintRemarks(
  sheet: Sheet,
  box: Box,
  remarks: readonly Remark[],
  agents: number,
  withKey: boolean,
): Box {
  if (remarks.length === 0) return box;
  const { unit, palette } = sheet;
  const lines = box.width > box.height ? Math.max(2, agents) : 1 + 2 * agents;
  const room = Math.min(0.3 * box.height, lines * LEADING * REMARK * unit);
  const middle = box.y + box.height - room / 2;
  const key = Math.min(room, KEY * unit);
  const indent = withKey ? key + 1.5 * GAP * unit : 0;
  if (withKey) paintSumsKey(sheet, { x: box.x, y: middle - key / 2, width: key, height: key });
  const texts = remarks.map(({ name, text }) => [...(name ? [{ text: `${name}  `, bold: true }] : []), { text }]);
  const setting = largestFitting(REMARK * unit, room + 1, (size) => {
    const setter = new Typesetter(sheet, { size, colour: palette.ink, direction: 'ltr' });
    return stack(
      texts.map((text) => setter.set(text, box.width - indent)),
      () => 0,
    );
  });
  setting.paint(box.x + (withKey ? indent : (box.width - setting.width) / 2), middle - setting.height / 2);
  return { ...box, height: box.height - room - GAP * unit };
}

import { stackBoxes } from '../../layout/box.js';
import type { AgentMessage, SceneState } from '../../model/scene/scene-model.js';
import { detectStartSide } from '../bidi.js';
import type { FigureCanvas } from '../figure-canvas.js';
import { drawSearchValuesKey } from '../map/cell-labels.js';
import { boxBelow, type PixelBox } from '../surface.js';
import { CanvasParagraph, LINE_HEIGHT, layOutPlainText, shrinkToFit } from './rich-text.js';
import { drawSlideTitle } from './slide-parts.js';

// Draws the text above and below a scene's maps.

/** Lengths in slide units (see `FigureCanvas`). */
const [CAPTION_SIZE, CAPTION_SIZE_UNDER_TITLE, MESSAGE_SIZE, KEY_SIZE, GAP] = [56, 48, 42, 110, 20];

/**
 * Draws the slide's title and the current caption, and returns the rest of the box. All the captions of a scene get the
 * same font size and the height of the longest, so that the maps do not move.
 */
export function drawSceneCaption(
  canvas: FigureCanvas,
  contentBox: PixelBox,
  { scene, stop }: Pick<SceneState, 'scene' | 'stop'>,
): PixelBox {
  const { unit, palette } = canvas;
  const title = scene.slide?.title ?? '';
  const rest = drawSlideTitle(canvas, contentBox, title, scene.slide?.richTitle);
  const box = title ? boxBelow(rest, -8 * unit) : rest;
  const captions = [...new Set(scene.stops.map(({ caption, richCaption }) => richCaption ?? caption))].filter(Boolean);
  if (captions.length === 0) return rest;
  const preferredSize = (title ? CAPTION_SIZE_UNDER_TITLE : CAPTION_SIZE) * unit;
  // This allows about two lines on a slide, and more on a phone in portrait.
  const maxHeight = Math.max(
    2 * LINE_HEIGHT * preferredSize,
    contentBox.height * (contentBox.width > contentBox.height ? 0.17 : 0.24),
  );
  const { textStyle, height } = shrinkToFit(preferredSize, maxHeight, (size) => {
    const each = {
      size,
      colour: palette.foreground,
      align: title ? detectStartSide(scene.stops.map(({ caption }) => caption).join(' ')) : 'centre',
    } as const;
    return {
      textStyle: each,
      height: Math.max(...captions.map((caption) => layOutPlainText(canvas, caption, each, box.width).height)),
    };
  });
  layOutPlainText(canvas, stop.richCaption ?? stop.caption, textStyle, box.width).draw(canvas, box.x, box.y);
  return boxBelow(box, height + GAP * unit);
}

/**
 * Draws the messages about the agents at the bottom of a box, and returns the rest of the box. They get a fixed height,
 * because their text changes at every step. `withKey` adds a sample cell that shows which value is in which corner.
 */
export function drawAgentMessages(
  canvas: FigureCanvas,
  box: PixelBox,
  messages: readonly AgentMessage[],
  agentCount: number,
  withKey: boolean,
): PixelBox {
  if (messages.length === 0) return box;
  const { unit, palette } = canvas;
  const lines = box.width > box.height ? Math.max(2, agentCount) : 1 + 2 * agentCount;
  const maxHeight = Math.min(0.3 * box.height, lines * LINE_HEIGHT * MESSAGE_SIZE * unit);
  const middle = box.y + box.height - maxHeight / 2;
  const keySize = Math.min(maxHeight, KEY_SIZE * unit);
  const indent = withKey ? keySize + 1.5 * GAP * unit : 0;
  if (withKey) drawSearchValuesKey(canvas, { x: box.x, y: middle - keySize / 2, width: keySize, height: keySize });
  const texts = messages.map(({ name, text }) => [...(name ? [{ text: `${name}  `, bold: true }] : []), { text }]);
  const layout = shrinkToFit(MESSAGE_SIZE * unit, maxHeight + 1, (size) => {
    const textStyle = { size, colour: palette.foreground, direction: 'ltr' } as const;
    return stackBoxes(
      texts.map((text) => new CanvasParagraph(canvas, text, textStyle).layOut(box.width - indent)),
      () => 0,
    );
  });
  layout.draw(canvas, box.x + (withKey ? indent : (box.width - layout.width) / 2), middle - layout.height / 2);
  return { ...box, height: box.height - maxHeight - GAP * unit };
}

import { FILL, type Fill } from '../../model/fills.js';
import type { StyledSpan } from '../frame.js';
import { createStyle, registerTrueColour, type Style, styleBackground, type TerminalColour } from '../style.js';
import { type Theme, TRUE_COLOURS } from '../theme.js';

/** What fills one place in a cross-section: nothing, the ground, or a pile with a heat fill. */
export type SectionLayer = 'sky' | 'ground' | Fill;

const GROUND_COLOURS = {
  dark: { indexed: 60, exact: registerTrueColour(0x424a63) },
  light: { indexed: 146, exact: registerTrueColour(0xb9c1d4) },
};
const GROUND_COLOUR_16 = 4;
/** Without colour, the layers are told apart by these glyphs. The second of each pair is for half of a character. */
const TEXTURES = { ground: ':.', pile: 'Oo' };

function colourOf(layer: SectionLayer, theme: Theme): TerminalColour {
  if (layer !== 'ground') return styleBackground(layer === 'sky' ? theme.text : theme.fills[layer]);
  const { indexed, exact } = GROUND_COLOURS[theme.name];
  return theme.colours === TRUE_COLOURS ? exact : theme.colours === 256 ? indexed : GROUND_COLOUR_16;
}

/** Returns the character whose halves show two layers. */
export function layerCharacter(upper: SectionLayer, lower: SectionLayer, theme: Theme): StyledSpan {
  const [above, below] = [colourOf(upper, theme), colourOf(lower, theme)];
  if (theme.colours > 0 && theme.glyphs !== 'ascii')
    return above === below ? [' ', textStyleOn(lower, theme)] : ['▄', createStyle(below, above)];
  if (lower === 'sky') return [' ', theme.text];
  const layer = upper === 'sky' ? lower : upper;
  const glyph = TEXTURES[layer === 'ground' ? 'ground' : 'pile'][upper === 'sky' ? 1 : 0];
  if (theme.colours === 0) return [glyph, theme.text];
  return [glyph, upper === 'sky' ? createStyle(below, above) : textStyleOn(layer, theme)];
}

/** Returns the style for text that is written on a layer. */
export function textStyleOn(layer: SectionLayer, theme: Theme): Style {
  if (layer === 'sky' || theme.colours === 0) return theme.text;
  if (layer !== 'ground') return theme.fills[layer];
  return createStyle(theme.colours === 16 ? 7 : theme.name === 'dark' ? 231 : 16, colourOf(layer, theme));
}

/** Returns a sample of a layer for the legend. It is smaller than a character, to keep it apart from the bars above. */
export function layerSwatch(layer: SectionLayer, theme: Theme): StyledSpan {
  if (theme.colours > 0 && theme.glyphs === 'unicode')
    return ['■■', createStyle(colourOf(layer, theme), colourOf('sky', theme))];
  const [glyph, style] = layerCharacter(layer, layer, theme);
  return [glyph.repeat(2), style];
}

export function wallCharacter(theme: Theme): StyledSpan {
  return [theme.textures[FILL.wall], theme.fills[FILL.wall]];
}

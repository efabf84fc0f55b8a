import { quote, type WarningHandler } from '../input-error.js';
import type { Typesetter } from './formula.js';
import type { Picture } from './picture.js';
import type { ProseBlock, RichTextSpan, SourceLocation, TalkScript } from './talk-script.js';
import { typesetOrWarn } from './typeset.js';

export interface MediaSources {
  readonly typeset: Typesetter;
  /** Returns undefined, after reporting why, if the picture cannot be shown. */
  readonly loadPicture: (path: string, place: SourceLocation) => Promise<Picture | undefined>;
  readonly onWarning: WarningHandler;
}

/**
 * Returns a copy of a script in which the slides' formulas are typeset and their pictures are loaded. Titles and
 * captions are typeset later, by `buildDeck`, because a formula in a caption may contain placeholders.
 */
export async function resolveMedia(script: TalkScript, sources: MediaSources): Promise<TalkScript> {
  const { typeset, loadPicture, onWarning } = sources;

  const resolveSpan = ({ math, image, ...span }: RichTextSpan, display: boolean): [RichTextSpan, string[]] => {
    if (image)
      onWarning(`${image.place}: ${quote(image.path)} is left out: a heading or a table cannot hold a picture.`);
    const formula = math && typesetOrWarn({ ...math, display }, math.place, typeset, onWarning);
    if (!formula) return [span, [span.text]];
    return [
      { ...span, text: formula.lines.join(' ').replace(/ +/g, ' '), outline: formula.outline },
      [...formula.lines],
    ];
  };

  const resolve = async (value: unknown): Promise<unknown> => {
    if (!(value instanceof Object)) return value;
    if (Array.isArray(value)) {
      // One at a time, so that macros are defined before they are used, and warnings are in order.
      const items: unknown[] = [];
      for (const item of value) items.push(await resolve(item));
      return items.filter((item) => item !== undefined);
    }
    if ('math' in value || 'image' in value) return resolveSpan(value as RichTextSpan, false)[0];
    const block = value as ProseBlock;
    if (block.kind === 'picture') return { ...block, picture: await loadPicture(block.path, block.place) };
    if (block.kind === 'formula') {
      const [span, lines] = resolveSpan(block.text[0], true);
      // A formula that only defines macros takes no space.
      return span.outline?.parts.length === 0 ? undefined : { ...block, text: [span], lines };
    }
    const copy: Record<string, unknown> = {};
    for (const [key, inner] of Object.entries(value)) copy[key] = await resolve(inner);
    return copy;
  };
  return (await resolve(script)) as TalkScript;
}

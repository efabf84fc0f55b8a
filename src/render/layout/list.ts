import type { ProseBlock } from '../../formats/talks/talk-script.js';
import { type Box, hideBoxIf, maxLength, stackBoxes, withMarker } from './box.js';

export type List = Extract<ProseBlock, { kind: 'list' }>;

/** What a renderer provides to lay out a list. */
export interface ListStyle<Target> {
  /** The space between a bullet or number and its item. */
  readonly markerGap: number;
  /** The space between one item and the next. */
  readonly itemGap: number;
  /** Puts the markers on the right. `layOutItem` must then return boxes of the full width that it is given. */
  readonly rightToLeft?: boolean;
  /** Lays out an item's number, such as `3.`, or a bullet if there is no label. */
  layOutMarker(label: string | undefined): Box<Target>;
  layOutItem(blocks: readonly ProseBlock[], maxWidth: number): Box<Target>;
}

/** Lays out a bulleted or numbered list. All items are indented by enough to hold the widest marker. */
export function layOutList<Target>({ first, items }: List, maxWidth: number, style: ListStyle<Target>): Box<Target> {
  const { markerGap: gap, itemGap, rightToLeft } = style;
  // A marker is revealed with the first block of its item. An empty item is revealed with the one before it.
  let hidden: boolean | undefined;
  const markers = items.map(([block], i) => {
    hidden = block ? block.hidden : hidden;
    return hideBoxIf(hidden, style.layOutMarker(first === undefined ? undefined : `${first + i}.`));
  });
  const indent = maxLength(markers.map(({ width }) => width)) + gap;
  return stackBoxes(
    items.map((blocks, i) =>
      withMarker(markers[i], style.layOutItem(blocks, maxWidth - indent), { indent, gap, rightToLeft }),
    ),
    () => itemGap,
  );
}

import type { ColumnAlignment } from '../../formats/talks/talk-script.js';

/**
 * Content that has been measured, and can be drawn with its top left corner at any point. `Target` is what it is drawn
 * on. Lengths are in the target's units: columns and rows on a terminal frame, and pixels on a canvas.
 */
export interface Box<Target> {
  readonly width: number;
  readonly height: number;
  draw(target: Target, x: number, y: number): void;
}

/** A box with its position inside a larger box. */
export interface PlacedBox<Target> {
  readonly box: Box<Target>;
  readonly x: number;
  readonly y: number;
}

/** Returns the largest of some lengths, or 0 if there are none. Unlike `Math.max`, it accepts a list of any size. */
export function maxLength(lengths: readonly number[]): number {
  return lengths.reduce((max, length) => Math.max(max, length), 0);
}

/** Returns how far to move content to the right to align it, when `spare` is the width that it leaves unused. */
export function alignmentOffset(align: ColumnAlignment, spare: number): number {
  return align === 'left' ? 0 : align === 'centre' ? spare / 2 : spare;
}

/** Combines boxes into one that is just large enough to hold them. They are drawn in the order given. */
export function groupBoxes<Target>(parts: readonly PlacedBox<Target>[]): Box<Target> {
  return {
    width: maxLength(parts.map(({ box, x }) => x + box.width)),
    height: maxLength(parts.map(({ box, y }) => y + box.height)),
    draw(target, left, top) {
      for (const { box, x, y } of parts) box.draw(target, left + x, top + y);
    },
  };
}

/** Adds empty space on the left of a box. */
export function indentBox<Target>(box: Box<Target>, indent: number): Box<Target> {
  return groupBoxes([{ box, x: indent, y: 0 }]);
}

/** Returns a box that takes up the same space, but draws nothing if its content is hidden. */
export function hideBoxIf<Target>(hidden: boolean | undefined, box: Box<Target>): Box<Target> {
  return hidden ? { ...box, draw: () => {} } : box;
}

/** Stacks boxes vertically. `gapAbove` is called with the index of every box except the first. */
export function stackBoxes<Target>(boxes: readonly Box<Target>[], gapAbove: (index: number) => number): Box<Target> {
  let bottom = 0;
  return groupBoxes(
    boxes.map((box, i) => {
      const y = i === 0 ? 0 : bottom + gapAbove(i);
      bottom = y + box.height;
      return { box, x: 0, y };
    }),
  );
}

/**
 * Indents `body`, and puts a marker such as a bullet or the bar of a quotation in the margin, `gap` away from it. For
 * right-to-left text, the margin is on the right.
 */
export function withMarker<Target>(
  marker: Box<Target>,
  body: Box<Target>,
  { indent, gap, rightToLeft }: { readonly indent: number; readonly gap: number; readonly rightToLeft?: boolean },
): Box<Target> {
  const group = groupBoxes([
    { box: marker, x: rightToLeft ? body.width + gap : indent - gap - marker.width, y: 0 },
    { box: body, x: rightToLeft ? 0 : indent, y: 0 },
  ]);
  return { ...group, width: indent + body.width };
}

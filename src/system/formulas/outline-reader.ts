import type { LiteElement } from 'mathjax-full/js/adaptors/lite/Element.js';
import type { LiteText } from 'mathjax-full/js/adaptors/lite/Text.js';
import type { FormulaOutline, OutlinePart, OutlineRect } from '../../formats/talks/formula.js';

type Transform = readonly [x: number, y: number, scaleX: number, scaleY: number];

/** The thickness of a table's lines, which MathJax leaves to its style sheet. */
const DEFAULT_STROKE_WIDTH = 60;

/** Converts MathJax's SVG output to outlines. That output only moves and scales its shapes, and never rotates them. */
export class OutlineReader {
  private readonly glyphs = new Map<string, { path: string }>();

  read(svg: LiteElement): FormulaOutline {
    const [, top, width, height] = numbersIn(svg.attributes.viewBox);
    if (!Number.isFinite(width + height)) throw new Error('numbered equations are not supported');
    return { width, ascent: -top, descent: height + top, parts: this.readChildren(svg, [0, 0, 1, 1]) };
  }

  private readChildren({ children }: LiteElement, transform: Transform, clip?: OutlineRect): OutlinePart[] {
    return children.flatMap((child) => ('children' in child ? this.readElement(child, transform, clip) : []));
  }

  private readElement(element: LiteElement, outer: Transform, clip?: OutlineRect): OutlinePart[] {
    const { kind, attributes } = element;
    const transform = applyTransforms(outer, attributes.transform);
    const number = (name: string): number => Number.parseFloat(attributes[name]) || 0;
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map(number);
    const line = (x1: number, y1: number, x2: number, y2: number): OutlinePart => {
      const stroke = number('stroke-width') || DEFAULT_STROKE_WIDTH;
      return { rule: transformRect(transform, [x1 - stroke / 2, y1 - stroke / 2, x2 - x1 + stroke, y2 - y1 + stroke]) };
    };
    switch (kind) {
      case 'path':
        return attributes.d ? [{ glyph: this.glyphFor(attributes.d), transform, ...(clip && { clip }) }] : [];
      case 'line':
        return [line(number('x1'), number('y1'), number('x2'), number('y2'))];
      case 'rect': {
        const isFrame = attributes.fill === 'none' || attributes['data-frame'];
        if (!isFrame) return [{ rule: transformRect(transform, [x, y, width, height]) }];
        const [right, top] = [x + width, y + height];
        return [line(x, y, right, y), line(x, top, right, top), line(x, y, x, top), line(right, y, right, top)];
      }
      case 'text': {
        const text = element.children.map((child) => (child as LiteText).value).join('');
        return [{ text, x: transform[0], y: transform[1], size: number('font-size') * transform[2] }];
      }
      case 'svg': {
        // The middle of a stretched bracket or bar is a long glyph that is clipped by a nested viewport.
        const [left, top] = numbersIn(attributes.viewBox);
        const inner = applyTransforms(transform, `translate(${x - left},${y - top})`);
        return this.readChildren(element, inner, transformRect(transform, [x, y, width, height]));
      }
      default:
        return this.readChildren(element, transform, clip);
    }
  }

  private glyphFor(path: string): { path: string } {
    const glyph = this.glyphs.get(path) ?? { path };
    this.glyphs.set(path, glyph);
    return glyph;
  }
}

function numbersIn(text = ''): number[] {
  return text.split(/[\s,]+/).map(Number);
}

function round(value: number): number {
  return Number(value.toFixed(3));
}

function applyTransforms(outer: Transform, attribute = ''): Transform {
  let [x, y, scaleX, scaleY] = outer;
  for (const [, name, values] of attribute.matchAll(/(translate|scale)\(([^)]*)\)/g)) {
    const [first, second] = numbersIn(values);
    if (name === 'translate') [x, y] = [x + first * scaleX, y + (second ?? 0) * scaleY];
    else [scaleX, scaleY] = [scaleX * first, scaleY * (second ?? first)];
  }
  return [round(x), round(y), round(scaleX), round(scaleY)];
}

function transformRect([left, top, scaleX, scaleY]: Transform, [x, y, width, height]: OutlineRect): OutlineRect {
  return [
    round(left + Math.min(x * scaleX, (x + width) * scaleX)),
    round(top + Math.min(y * scaleY, (y + height) * scaleY)),
    round(Math.abs(width * scaleX)),
    round(Math.abs(height * scaleY)),
  ];
}

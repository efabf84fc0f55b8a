import { formatNumber } from '../../../formats/format-numbers.js';
import { findLabelSpot } from '../../model/relief/label-spot.js';
import { RELIEF_LABELS, type ReliefBlock, type ReliefView } from '../../model/relief/relief-model.js';
import type { Frame, Rect } from '../frame.js';
import { GLYPH } from '../glyphs.js';
import { BOLD, withFlags } from '../style.js';
import type { Theme } from '../theme.js';
import { layerCharacter, type SectionLayer, textStyleOn, wallCharacter } from './section-styles.js';

export const TRUE_DISTANCE_GLYPH = '─';
/** The direction on the map from the section line to each side of it. */
const SIDE_ARROWS = { row: { behind: '↑', inFront: '↓' }, column: { behind: '→', inFront: '←' } };

/**
 * Draws a relief's section line from the side, as one bar for each block. Heights are counted in half rows, and the top
 * row is left free for a marker on the highest bar.
 */
export class CrossSection {
  private readonly blocks: readonly ReliefBlock[];

  constructor(
    private readonly frame: Frame,
    private readonly rect: Rect,
    private readonly barWidth: number,
    private readonly view: ReliefView,
    private readonly theme: Theme,
  ) {
    this.blocks = view.rows.get(0) ?? [];
  }

  /** `axisWidth` is the number of free columns to the left. Values that need more are written over the first bars. */
  draw(axisWidth: number): void {
    for (let along = 0; along < this.blocks.length; along++) this.drawBar(along);
    const labelsFrom = this.drawAxis(axisWidth);
    this.drawLayerLabel('ground', labelsFrom);
    this.drawLayerLabel('learned', labelsFrom);
    this.drawMarkers();
  }

  private halfRowsFor(h: number): number {
    return Math.round(this.view.scale.position(h) * 2 * (this.rect.height - 1));
  }

  /** Returns the half rows at which the ground and the pile end. However little was learned, it gets half a row. */
  private barTops({ ground, height, heat }: ReliefBlock): [ground: number, pile: number] {
    const groundTop = this.halfRowsFor(ground);
    if (height === Infinity) return [groundTop, 2 * this.rect.height];
    return [groundTop, heat === undefined ? groundTop : Math.max(groundTop + 1, this.halfRowsFor(height))];
  }

  private layerAt(block: ReliefBlock, halfRow: number): SectionLayer {
    const [ground, pile] = this.barTops(block);
    return halfRow < ground ? 'ground' : halfRow < pile ? (block.heat ?? 'ground') : 'sky';
  }

  /** Converts a row counted from the bottom of the section to a row of the screen. */
  private screenRow(row: number): number {
    return this.rect.y + this.rect.height - 1 - row;
  }

  private drawBar(along: number): void {
    const { frame, rect, barWidth, theme } = this;
    const block = this.blocks[along];
    const x = rect.x + along * barWidth;
    const trueRow = block.trueDistance === undefined ? -1 : this.halfRowsFor(block.trueDistance) >> 1;
    for (let row = 0; row < rect.height; row++) {
      const lower = this.layerAt(block, 2 * row);
      const [glyph, style] = block.isWall
        ? wallCharacter(theme)
        : row === trueRow
          ? [TRUE_DISTANCE_GLYPH, textStyleOn(lower, theme)]
          : layerCharacter(this.layerAt(block, 2 * row + 1), lower, theme);
      frame.fill({ x, y: this.screenRow(row), width: barWidth, height: 1 }, glyph, style);
    }
    if (block.height === Infinity && !block.isWall) this.writeOnBars(x + (barWidth >> 1), rect.height - 1, '∞');
  }

  /** Writes text in the colours of the bars behind it. */
  private writeOnBars(x: number, row: number, text: string): void {
    const { frame, rect, barWidth, theme } = this;
    for (const [i, glyph] of [...text].entries()) {
      const block = this.blocks[Math.floor((x + i - rect.x) / barWidth)];
      const layer = !block || block.isWall ? 'sky' : this.layerAt(block, 2 * row);
      frame.put(x + i, this.screenRow(row), glyph, block ? textStyleOn(layer, theme) : theme.dim);
    }
  }

  /** Names a layer, if there is a whole row inside it that is wide enough, to the right of `minX`. */
  private drawLayerLabel(layer: 'ground' | 'learned', minX: number): void {
    const { rect, barWidth, view } = this;
    const text = ` ${RELIEF_LABELS[layer]} `;
    const span = Math.ceil(text.length / barWidth);
    const spot = findLabelSpot(view, layer, span, Math.max(0, Math.ceil((minX - rect.x) / barWidth)));
    if (!spot) return;
    const [low, high] = [spot.low, spot.high].map((position) => Math.round(position * 2 * (rect.height - 1)));
    const [first, last] = [Math.ceil(low / 2), Math.floor(high / 2) - 1];
    const x = rect.x + spot.along * barWidth + ((span * barWidth - text.length) >> 1);
    if (last >= first) this.writeOnBars(x, (first + last) >> 1, text);
  }

  /** Returns the column after the values. */
  private drawAxis(axisWidth: number): number {
    const { rect, view } = this;
    const ticks = view.scale.ticks(Math.max(1, Math.min(4, Math.floor((rect.height - 1) / 2.5))));
    const labels = ticks.map((tick) => formatNumber(tick));
    const width = Math.max(...labels.map(({ length }) => length));
    const x = rect.x - Math.min(width + 1, axisWidth);
    for (const [i, tick] of ticks.entries()) {
      const row = Math.max(0, this.halfRowsFor(tick) - 1) >> 1;
      this.writeOnBars(x, row, labels[i].padStart(width));
    }
    return x + width;
  }

  /**
   * A marker on the line stands on its bar. So does an agent beside the line, without its highlight. An agent that is
   * further away has nothing to do with the bar, so it goes in the top row, with an arrow to its side of the line.
   */
  private drawMarkers(): void {
    const { frame, rect, barWidth, view, theme } = this;
    for (const { kind, position } of view.markers) {
      const [along, depth] = position;
      if (kind === 'start' || (kind === 'goal' && depth !== 0)) continue;
      const block = this.blocks[along];
      const left = rect.x + along * barWidth;
      const x = left + (barWidth > 2 ? barWidth >> 1 : 0);
      if (Math.abs(depth) > 1 || (depth !== 0 && block.isWall)) {
        const arrow = SIDE_ARROWS[view.layout.line.axis][depth > 0 ? 'behind' : 'inFront'];
        frame.drawText(x, rect.y, GLYPH.agent + arrow, theme.strong);
        continue;
      }
      const row = Math.min(rect.height - 1, (this.barTops(block)[1] + 1) >> 1);
      const style = depth === 0 ? theme[kind] : withFlags(textStyleOn(this.layerAt(block, 2 * row), theme), BOLD);
      const y = this.screenRow(row);
      if (depth === 0 && theme.look.usesBlocks) frame.fill({ x: left, y, width: barWidth, height: 1 }, ' ', style);
      frame.put(x, y, GLYPH[kind], style);
    }
  }
}

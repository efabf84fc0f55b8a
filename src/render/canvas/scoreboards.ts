import type { RaceModel } from '../model/race-model.js';
import type { RacerScore } from '../model/racer-score.js';
import type { FigureCanvas } from './figure-canvas.js';
import type { PixelBox, PixelSize, TextStyle } from './surface.js';

/** Where a scoreboard goes: on one line above its map, on two lines above it, or on three lines beside it. */
export type CanvasScoreboardPosition = 'oneLine' | 'twoLines' | 'beside';

/** Lengths in slide units (see `FigureCanvas`), at a scale of 1. */
const [NAME_SIZE, COST_SIZE, LABEL_SIZE] = [54, 104, 36];
const [NAME_ROW, COST_ROW, LABEL_ROW] = [76, 104, 44];
const [PADDING, GAP] = [16, 22];
const MAX_NAME_WIDTH = 760;

function createTextStyles({ palette }: FigureCanvas, unit: number): Record<'name' | 'number' | 'words', TextStyle> {
  return {
    name: { size: NAME_SIZE * unit, colour: palette.foreground, bold: true },
    number: { size: COST_SIZE * unit, colour: palette.foreground, bold: true },
    words: { size: LABEL_SIZE * unit, colour: palette.muted },
  };
}

function scoreTitle({ name, status, outcome }: RacerScore): string {
  if (status === 'running' || status === 'arrived') return name;
  return `${name}${status === 'won' ? '' : ':'} ${outcome}`;
}

/**
 * Measures and draws the scoreboards of a race. They are sized for the longest text that they may come to show, so that
 * the layout stays steady in a video.
 */
export class CanvasScoreboards {
  /** The widths of the parts, in slide units. */
  private readonly widths: Record<'name' | 'number' | 'words', number>;

  constructor(
    private readonly canvas: FigureCanvas,
    private readonly model: RaceModel,
  ) {
    const { panes, longestCostText, optimalLabel } = model;
    const textStyles = createTextStyles(canvas, 1);
    const titles = panes.flatMap(({ score }) => [scoreTitle(score), panes.length > 1 ? `${score.name} wins` : '']);
    this.widths = {
      name:
        Math.min(MAX_NAME_WIDTH, Math.max(...titles.map((title) => canvas.measure(title, textStyles.name)))) +
        2 * PADDING,
      number: canvas.measure(longestCostText, textStyles.number),
      words: Math.max(canvas.measure(optimalLabel, textStyles.words), canvas.measure('moves', textStyles.words)),
    };
  }

  /** Returns the size of a scoreboard in pixels, at a scale of 1. */
  sizeAt(position: CanvasScoreboardPosition): PixelSize {
    const { name, number, words } = this.widths;
    const [width, height] = {
      oneLine: [name + number + words + 3 * GAP, COST_ROW],
      twoLines: [Math.max(name, number + GAP + words), NAME_ROW + COST_ROW],
      beside: [Math.max(name, number, words), NAME_ROW + COST_ROW + 2 * LABEL_ROW + GAP],
    }[position];
    return { width: width * this.canvas.unit, height: height * this.canvas.unit };
  }

  draw(score: RacerScore, { x, y, width }: PixelBox, position: CanvasScoreboardPosition, scale: number): void {
    const { canvas, widths } = this;
    const { palette } = canvas;
    const unit = canvas.unit * scale;
    const textStyles = createTextStyles(canvas, unit);
    const colour = {
      won: palette.goal,
      stopped: palette.bad,
      unreachable: palette.bad,
      running: undefined,
      arrived: undefined,
    }[score.status];

    const nameY = y + ((position === 'oneLine' ? COST_ROW : NAME_ROW) / 2) * unit;
    const available = (widths.name - 2 * PADDING) * unit * 1.001;
    if (colour === undefined) canvas.drawText(scoreTitle(score), x, nameY, textStyles.name, available);
    else {
      const length = Math.min(available, canvas.measure(scoreTitle(score), textStyles.name)) + 2 * PADDING * unit;
      canvas.fillRect(
        { x, y: nameY - (NAME_ROW / 2) * unit, width: length, height: NAME_ROW * unit },
        colour,
        12 * unit,
      );
      canvas.drawText(
        scoreTitle(score),
        x + PADDING * unit,
        nameY,
        { ...textStyles.name, colour: palette.background },
        available,
      );
    }

    const costY =
      position === 'oneLine' ? nameY : y + (NAME_ROW + COST_ROW / 2 + (position === 'beside' ? GAP / 2 : 3)) * unit;
    const number = { ...textStyles.number, colour: colour ?? palette.foreground };
    let [labelX, labelY] = [x, costY + (COST_ROW / 2 + LABEL_ROW / 2) * unit];
    if (position === 'oneLine') {
      [labelX, labelY] = [x + width - widths.words * unit, costY - (LABEL_ROW / 2) * unit];
      canvas.drawText(score.costText, labelX - GAP * unit, costY, { ...number, align: 'right' });
    } else {
      const length = canvas.drawText(score.costText, x, costY, number);
      if (position === 'twoLines') [labelX, labelY] = [x + length + GAP * unit, costY - (LABEL_ROW / 2) * unit];
    }
    canvas.drawText(score.unit, labelX, labelY, { ...textStyles.words, colour: palette.foreground });
    canvas.drawText(this.model.optimalLabel, labelX, labelY + LABEL_ROW * unit, textStyles.words);
  }
}

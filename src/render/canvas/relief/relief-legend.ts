import { RELIEF_LABELS, type ReliefModel } from '../../model/relief/relief-model.js';
import type { FigureCanvas } from '../figure-canvas.js';
import { heatRampLegendItem, type LegendItem, swatchLegendItem, textLegendItem } from '../legend.js';
import { frontColour, groundColour, wallColour } from './blocks.js';
import { trueDistancePen } from './relief.js';

/** Returns the legend items that explain a relief. */
export function reliefLegendItems(canvas: FigureCanvas, relief: ReliefModel): LegendItem[] {
  const swatch = (label: string, colour: number): LegendItem =>
    swatchLegendItem(canvas, label, 1, (box) => canvas.fillRect(box, frontColour(colour)));
  const trueDistance = swatchLegendItem(canvas, RELIEF_LABELS.trueDistance, 1.4, ({ x, y, width, height }) =>
    canvas.strokeLines(
      [
        [
          [x, y + height / 2],
          [x + width, y + height / 2],
        ],
      ],
      trueDistancePen(canvas),
    ),
  );
  return [
    textLegendItem(canvas, RELIEF_LABELS.height),
    swatch(RELIEF_LABELS.ground, groundColour(canvas)),
    ...(relief.heatScale.name ? [heatRampLegendItem(canvas, relief.heatScale, RELIEF_LABELS.learned)] : []),
    ...(relief.showsTrueDistance ? [trueDistance] : []),
    swatch('wall', wallColour(canvas)),
  ];
}

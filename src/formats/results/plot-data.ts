// The contents of a plot, as plain data that can be stored as JSON. Reports make it, and both renderers draw it.

export type Plot = LinePlot | BarPlot;

interface PlotBase {
  /** An identifier that is safe to use as a file name. */
  readonly id: string;
  /** If this is empty, no heading is drawn. That suits a slide, which has its own title. */
  readonly title: string;
  readonly details: readonly string[];
  /** A value to mark with a line, such as a factor of 1. */
  readonly referenceValue?: number;
}

/** One measured value in a plot: a bar, or a point on a line. */
export interface PlotValue {
  readonly value: number;
  /** The 95% confidence interval. */
  readonly range?: readonly [low: number, high: number];
  /** Whether some of the runs behind this value failed, which makes it unreliable. */
  readonly isPartial?: boolean;
}

/** A line plot with two logarithmic axes. All values are above 0. */
export interface LinePlot extends PlotBase {
  readonly kind: 'lines';
  readonly x: PlotAxis;
  readonly y: PlotAxis;
  readonly series: readonly PlotSeries[];
}

export interface PlotSeries {
  readonly name: string;
  /** Selects the colour and the marker shape of the series. */
  readonly styleIndex: number;
  readonly points: readonly (PlotValue & {
    readonly x: number;
    /**
     * Whether the point is off the scale, as 0 and an unbounded lookahead are. Such a point is not joined to the line.
     */
    readonly isOffScale?: boolean;
  })[];
}

export interface PlotAxis {
  readonly label: string;
  readonly from: number;
  readonly to: number;
  /** Fixed ticks, for an axis whose values are settings such as lookaheads. Without them, round numbers are chosen. */
  readonly ticks?: readonly AxisTick[];
}

export interface AxisTick {
  readonly value: number;
  readonly label: string;
}

/** A bar chart whose bars start at 0, on a linear scale. */
export interface BarPlot extends PlotBase {
  readonly kind: 'bars';
  /** The name of the quantity that the bars measure. */
  readonly label: string;
  readonly bars: readonly PlotBar[];
}

export interface PlotBar extends PlotValue {
  readonly name: string;
  readonly styleIndex: number;
  /** The value, formatted for display. */
  readonly text: string;
}

import type { Cell } from '../../../engine/world/grid.js';
import type { FrameBudget } from '../../../playback/frame-budget.js';
import type { LegendUsage } from '../../model/legend-usage.js';
import type { HeatScale } from '../../model/map/heat-scale.js';
import type { MapModel } from '../../model/map/map-model.js';
import type { Style } from '../style.js';
import { type Theme, withLook } from '../theme.js';
import type { Zoom } from './viewport.js';

// Definitions that the zoomed-in and zoomed-out map renderers share.

/** The settings for drawing a map, and the `usage` in which to record what was drawn for the legend. */
export interface MapDrawContext {
  readonly theme: Theme;
  readonly usage: LegendUsage;
  readonly scale?: HeatScale;
  /**
   * Whether playback is too fast to follow move by move. If so, Closed is shown only by its colour, and the log entries
   * are hidden.
   */
  readonly isTooFastToRead?: boolean;
  readonly budget?: FrameBudget;
  /** The cell under the cursor, in look mode or in the editor. */
  readonly cursor?: Cell;
}

/**
 * Returns the style of the topmost marker in a cell. In the bold look, an agent that has reached a goal takes the
 * goal's colour.
 */
export function markerStyle({ markers }: MapModel, cell: Cell, theme: Theme): Style {
  const kinds = markers.filter((marker) => marker.cell === cell).map(({ kind }) => kind);
  const takesGoalColour = kinds.includes('goal') && theme.colours > 0 && theme.look.usesBlocks;
  return theme[takesGoalColour ? 'goal' : kinds[kinds.length - 1]];
}

/** Returns whether a terminal can show a zoomed-out map in coloured quadrants. If not, it gets one glyph per block. */
export function hasQuadrants({ colours, glyphs }: Theme): boolean {
  return colours >= 256 && glyphs === 'unicode';
}

/** Returns the theme for a map and its legend. Only the bold look has glyphs for whole blocks of cells. */
export function themeAtZoom(theme: Theme, zoom: Zoom): Theme {
  return zoom < 0 && !hasQuadrants(theme) ? withLook(theme, 'bold') : theme;
}

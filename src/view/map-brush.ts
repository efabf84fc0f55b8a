import type { HeatScale } from '../picture/heat.js';
import type { Shown } from '../picture/legend.js';
import type { MapPicture } from '../picture/map-picture.js';
import type { Patience } from '../playback/patience.js';
import type { Cell } from '../world/grid.js';
import type { Style } from './style.js';
import type { Theme } from './theme.js';

// What the painters of a map share, from close by and from afar.

/** How a map is drawn, and where what was drawn is noted. */
export interface MapBrush {
  readonly theme: Theme;
  readonly shown: Shown;
  readonly scale?: HeatScale;
  /** Whether the run is too fast to be read move by move. Closed is then left to its colour, and the log is still. */
  readonly isFleeting?: boolean;
  readonly patience?: Patience;
  /** Look mode's, or the editor's. */
  readonly cursor?: Cell;
}

/** The style of the top sign in a cell. An agent that has arrived takes the goal's. */
export function styleOfSign({ signs }: MapPicture, cell: Cell, theme: Theme): Style {
  const kinds = signs.filter((sign) => sign.cell === cell).map(({ kind }) => kind);
  return theme[kinds.includes('goal') && theme.colours > 0 ? 'goal' : kinds[kinds.length - 1]];
}

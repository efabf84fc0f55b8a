import type { Point } from '../../engine/world/grid.js';
import type { MapPlacement } from '../../render/canvas/map/map-placement.js';
import { MIN_MARKER_RADIUS } from '../../render/canvas/map/markers.js';
import type { RunEditor } from './run-editor.js';
import { getMarkers } from './run-variant.js';

/** Turns a pointer's positions, in canvas pixels, into the editor's strokes. */
export class MapPointer {
  /** The map in which the current stroke began. A race shows one for each algorithm. */
  private placement: MapPlacement | undefined;

  constructor(private readonly editor: RunEditor) {}

  /** Returns the CSS cursor that shows what a press at this pixel would do. */
  cursorAt(placements: readonly MapPlacement[], pixel: Point): string {
    const { editor } = this;
    const target = this.findTarget(placements, pixel);
    if (!target) return '';
    if (editor.isMapHidden) return 'pointer';
    return ['start', 'goal'].includes(editor.draft.contentAt(target.point)) ? 'grab' : 'crosshair';
  }

  /** Begins a stroke. Returns false if there is nothing to edit at this pixel. */
  begin(placements: readonly MapPlacement[], pixel: Point): boolean {
    const target = this.findTarget(placements, pixel);
    if (!target) return false;
    this.placement = target.placement;
    this.editor.cursor = undefined;
    this.editor.beginStroke(target.point);
    return true;
  }

  /** Continues the stroke. A pointer that has left the map counts as being on its edge. */
  move([x, y]: Point): void {
    if (!this.placement) return;
    const { region, box, cellSize } = this.placement;
    const cellsTo = (pixels: number, count: number): number =>
      Math.max(0, Math.min(count - 1, Math.floor(pixels / cellSize)));
    this.editor.moveStroke([
      region.left + cellsTo(x - box.x, region.width),
      region.top + cellsTo(y - box.y, region.height),
    ]);
  }

  end(): void {
    this.placement = undefined;
    this.editor.endStroke();
  }

  /** On a large map, a marker is drawn larger than its cell, and can be picked up by any part. */
  private findTarget(
    placements: readonly MapPlacement[],
    [x, y]: Point,
  ): { placement: MapPlacement; point: Point } | undefined {
    const { isOpen, isMapEditable, draft } = this.editor;
    if (!isOpen || !isMapEditable) return undefined;
    for (const placement of placements) {
      const { grid, unit } = placement;
      const cell = placement.cellAt(x, y);
      if (cell === undefined) continue;
      const distanceTo = (point: Point): number => {
        const [centreX, centreY] = placement.cellCentre(grid.cell(...point));
        return Math.hypot(centreX - x, centreY - y);
      };
      const near = getMarkers(draft.drawing).filter((point) => distanceTo(point) <= MIN_MARKER_RADIUS * unit);
      return { placement, point: near.sort((a, b) => distanceTo(a) - distanceTo(b))[0] ?? grid.point(cell) };
    }
    return undefined;
  }
}

import { heatFillAt } from '../../model/fills.js';
import { ReliefLayout } from '../../model/relief/relief-layout.js';
import { RELIEF_LABELS, type ReliefModel } from '../../model/relief/relief-model.js';
import { describeSectionLine, type SectionLine } from '../../model/relief/section-line.js';
import { type Frame, type Rect, type StyledSpan, spansWidth } from '../frame.js';
import { GLYPH } from '../glyphs.js';
import { cellCentreOffset, cellToScreen, type Viewport, viewportRegion } from '../map/viewport.js';
import {
  layOutPanes,
  type PaneLayout,
  type PanesContent,
  type PanesLayout,
  type ZoomChoice,
} from '../play/pane-layout.js';
import type { Theme } from '../theme.js';
import { CrossSection, TRUE_DISTANCE_GLYPH } from './cross-section.js';
import { layerSwatch, type SectionLayer } from './section-styles.js';

/** The rows for a cross-section and its title: the fewest that can be drawn, the fewest that read well, and the most. */
const [MIN_ROWS, MIN_READABLE_ROWS, MAX_ROWS] = [4, 6, 22];
/** The largest share of the screen's body that a cross-section takes, and its share below a map that does not fit. */
const [MAX_SHARE, LARGE_MAP_SHARE] = [0.53, 0.45];
/** Panes that would be narrower than this, with the gap between them, are stacked. */
const MIN_PANE_WIDTH = 19;

/** Lays out the panes with the tallest cross-section that leaves room for the whole map. */
export function layOutReliefPanes(body: Rect, content: PanesContent, choice: ZoomChoice): PanesLayout {
  const layOutWith = (rowsUnderMap: number, zoom: ZoomChoice): PanesLayout =>
    layOutPanes(body, { ...content, rowsUnderMap }, zoom);
  const rowsFor = (share: number): number => Math.max(MIN_ROWS, Math.min(MAX_ROWS, Math.round(share * body.height)));
  if (body.height < 2 * MIN_ROWS) return layOutWith(0, choice);
  const wantedZoom = Math.min(1, layOutWith(MIN_READABLE_ROWS, 'whole').zoom);
  for (let rows = rowsFor(MAX_SHARE); wantedZoom >= 0 && rows >= MIN_READABLE_ROWS; rows--) {
    if (layOutWith(rows, 'whole').zoom >= wantedZoom) return layOutWith(rows, choice);
  }
  const mustStack = body.width / content.paneCount < MIN_PANE_WIDTH;
  // A small map is shown in half blocks rather than scrolled, because the section line moves when the map scrolls.
  const rows = rowsFor(LARGE_MAP_SHARE / (mustStack ? 2 : 1));
  return layOutWith(rows, choice === 'auto' && layOutWith(rows, 'whole').zoom === -1 ? 'whole' : choice);
}

/** Draws a cross-section under each map, and marks its line on the map. */
export function drawCrossSections(
  frame: Frame,
  relief: ReliefModel,
  panes: readonly PaneLayout[],
  viewports: readonly Viewport[],
  theme: Theme,
): void {
  if (panes[0].underMap.height === 0 || viewports.some(({ columns, rows }) => columns === 0 || rows === 0)) return;
  const layouts = viewports.map((viewport) => {
    const region = viewportRegion(viewport);
    const line = relief.lineIn(region);
    // A row has the same scale as the map, so that each bar is directly below its cell.
    const blockSize = line.axis === 'row' ? -viewport.zoom : Math.ceil(region.height / viewport.rect.width);
    return new ReliefLayout(region, line, Math.max(1, blockSize));
  });
  for (const [i, view] of relief.buildViews(layouts, 'section').entries()) {
    const [{ underMap, scoreboard, scoreboardPosition }, viewport, { line, length }] = [
      panes[i],
      viewports[i],
      view.layout,
    ];
    const { x, width } = viewport.rect;
    const rect = { x, y: underMap.y + 1, width, height: underMap.height - 1 };
    const neighbour = panes[i - 1]?.underMap;
    const freeFrom = neighbour?.y === underMap.y ? neighbour.x + neighbour.width : 0;
    new CrossSection(frame, rect, Math.floor(width / length), view, theme).draw(x - freeFrom);
    const name = describeSectionLine(view.map.grid, line);
    const titles = [line.axis === 'row' ? `${name} from the side` : `${name}, top to bottom`, name];
    const right = Math.max(x + width, scoreboardPosition === 'beside' ? 0 : scoreboard.x + scoreboard.width);
    const title = titles.find((each) => underMap.x + each.length + 2 <= right) ?? name;
    frame.drawSpans(underMap.x, underMap.y, [
      ['h ', theme.strong],
      [title, theme.accent],
    ]);
    markSectionLine(frame, viewport, line, theme);
  }
}

/** Points at both ends of the line: from beside the map for a row, and from its first and last rows for a column. */
function markSectionLine(frame: Frame, viewport: Viewport, { axis, index }: SectionLine, theme: Theme): void {
  const { rect } = viewport;
  const [x, y] = cellToScreen(viewport, [index, index]);
  const [dx, dy] = cellCentreOffset(viewport);
  if (axis === 'row') {
    frame.put(rect.x - 1, y + dy, '▶', theme.accent);
    frame.put(rect.x + rect.width, y + dy, '◀', theme.accent);
    return;
  }
  const markers: readonly string[] = [GLYPH.agent, GLYPH.goal, GLYPH.start];
  for (const [row, glyph] of [
    [rect.y, '▼'],
    [rect.y + rect.height - 1, '▲'],
  ] as const) {
    if (!markers.includes(frame.glyphAt(x + dx, row))) frame.put(x + dx, row, glyph, theme.accent);
  }
}

/** Draws one row that explains the cross-sections. */
export function drawReliefLegend(frame: Frame, y: number, relief: ReliefModel, theme: Theme): void {
  const entry = (layer: SectionLayer, label: string): StyledSpan[] => [
    layerSwatch(layer, theme),
    [` ${label}`, theme.text],
  ];
  const entries = [entry('ground', RELIEF_LABELS.ground), entry(heatFillAt(0.6), RELIEF_LABELS.learned)];
  if (relief.showsTrueDistance)
    entries.push([[`${TRUE_DISTANCE_GLYPH.repeat(2)} ${RELIEF_LABELS.trueDistance}`, theme.text]]);
  const room = frame.width - 2 - entries.reduce((sum, spans) => sum + spansWidth(spans) + 2, 0);
  const heading = RELIEF_LABELS.height.length <= room ? RELIEF_LABELS.height : 'height is h';
  frame.drawGroups(1, y, [[[heading, theme.text]], ...entries], frame.width - 2);
}

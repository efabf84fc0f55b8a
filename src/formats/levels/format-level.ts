import { InputError } from '../input-error.js';
import { formatHeaderLines } from '../options/format-options.js';
import type { RunOptions } from '../options/run-options.js';
import { isCommentLine, parseKeyValue, sanitizeText, splitTextLines } from '../text.js';
import { type CellGlyphRole, formatGlyphRoles } from './grid/glyph-roles.js';
import { formatGridRows, type LevelGeometry } from './grid/level-grid.js';
import { updateSizeLines } from './grid/size-lines.js';
import type { GridStyle, LevelSource } from './level.js';
import { parseLevelText } from './parse-level-text.js';

const NATIVE_GLYPH_ROLES: Readonly<Record<string, CellGlyphRole>> = {
  '#': 'wall',
  '.': 'floor',
  S: 'start',
  G: 'goal',
};

/** The values to write in the header of a new level file. */
export interface NewLevelHeader {
  readonly name: string;
  readonly about?: string;
  /** The run options to write. Any algorithms among them must be built in. */
  readonly options: RunOptions;
  readonly comment?: string;
}

/** Creates the source of a new level file, which has this header and an empty line where the grid will go. */
export function createLevelSource({ name, about, options, comment }: NewLevelHeader): LevelSource {
  const description = Object.entries({ name, about }).flatMap(([key, value]) => (value ? `${key}: ${value}` : []));
  const header = [...description, ...formatHeaderLines(options)];
  const lines = [...header, ...(comment ? [`; ${comment}`] : []), '', '', ''].map(sanitizeText);
  return { text: lines.join('\n'), rowLines: [lines.length - 2] };
}

/**
 * Returns the text of a level file with its grid replaced by a new one. All other lines stay where they were. The grid
 * keeps its dialect, and gets a `glyphs:` line if it would otherwise be read back differently.
 */
export function formatLevel(source: LevelSource, geometry: LevelGeometry): string {
  const { text, rowLines, style } = source;
  if (!style) return replaceRows(source, formatGridRows(geometry));
  const { glyphs, separator, sizeLines, punctuationLines, glyphsLine } = style;
  const cells = toStyledCells(style, geometry);
  const sizes = updateSizeLines(
    splitTextLines(text),
    sizeLines,
    { width: style.rows[0].cells.length, height: rowLines.length },
    geometry.grid,
  );
  const bracketedRows = cells.map((row, y) => {
    // In a grid written as a list, the first and last rows carry the outer brackets, so added rows copy the brackets of
    // a middle row.
    const last = rowLines.length - 1;
    const { before = '' } = style.rows[Math.min(y, last)];
    const { after = '' } = style.rows[y === cells.length - 1 ? last : Math.max(0, Math.min(y, last - 1))];
    return before + row.join(separator) + after;
  });
  const inOriginalStyle = replaceRows(source, bracketedRows, sizes);
  if (parsesToGeometry(inOriginalStyle, geometry)) return inOriginalStyle;

  const rows = cells.map((row) => row.join(separator));
  const explicitGlyphs = new Map(glyphs);
  if (separator !== '') explicitGlyphs.set(separator[0], 'separator');
  const glyphsHeader = `glyphs: ${formatGlyphRoles(explicitGlyphs)}`;
  const [firstSizeLine] = sizeLines;
  const baseChanges = new Map<number, string[]>([
    ...sizes,
    ...punctuationLines.map((index): [number, string[]] => [index, []]),
  ]);
  const changesWithHeader = new Map(baseChanges);
  if (glyphsLine !== undefined) changesWithHeader.set(glyphsLine, [glyphsHeader]);
  else if (firstSizeLine !== undefined)
    changesWithHeader.set(firstSizeLine, [glyphsHeader, ...(sizes.get(firstSizeLine) ?? [])]);
  else rows[0] = glyphsHeader + detectNewline(text) + rows[0];
  const withGlyphsHeader = replaceRows(source, rows, changesWithHeader);
  if (parsesToGeometry(withGlyphsHeader, geometry)) return withGlyphsHeader;

  // As a last resort, use the native glyphs. Other glyphs can form a line that looks like a comment or a key, but these
  // never do.
  return replaceRows(source, formatGridRows(geometry), new Map([...baseChanges, [glyphsLine ?? -1, []]]));
}

/**
 * Converts a grid to the glyphs of a style. An unchanged cell keeps its old glyph, so a Pac-Man level keeps its ghosts.
 */
function toStyledCells({ glyphs, defaultGlyphs, rows }: GridStyle, geometry: LevelGeometry): string[][] {
  return formatGridRows(geometry).map((row, y) =>
    Array.from(row, (nativeGlyph, x) => {
      const [role, old] = [NATIVE_GLYPH_ROLES[nativeGlyph], rows[y]?.cells[x]];
      return glyphs.get(old) === role ? old : defaultGlyphs[role];
    }),
  );
}

function parsesToGeometry(text: string, geometry: LevelGeometry): boolean {
  try {
    return formatGridRows(parseLevelText(text, '')).join() === formatGridRows(geometry).join();
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Replaces the grid's rows in a level's text. `changes` gives replacements for other lines, keyed by line index. */
function replaceRows(
  { text, rowLines, style }: LevelSource,
  rows: readonly string[],
  changes: ReadonlyMap<number, readonly string[]> = new Map(),
): string {
  const [lines, newline] = [splitTextLines(text), detectNewline(text)];
  const slots = new Map(
    rowLines.map((line, i) => [line, rows.slice(i, i === rowLines.length - 1 ? undefined : i + 1)]),
  );
  // Insert an empty line after a title, which could be mistaken for a row if it is directly above a grid of the same
  // width.
  const above = style?.sizeLines.length ? '' : (lines[rowLines[0] - 1] ?? '');
  if (/[^\s[{]/.test(above) && !isCommentLine(above) && !parseKeyValue(above)) slots.get(rowLines[0])?.unshift('');
  // Empty any other line of spaces, because it would be read as a row in a grid that draws floor with spaces.
  const clearIfBlank = (line: string): string => (style && line.trim() === '' ? '' : line);
  const written = lines.flatMap((line, i) => slots.get(i) ?? changes.get(i) ?? clearIfBlank(line));
  return written.join(newline) + (written.at(-1) === '' ? '' : newline);
}

function detectNewline(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

import type { Grid, Point } from '../../engine/world/grid.js';
import { extendRegion, singleCellRegion } from '../../engine/world/region.js';
import { InputError, withErrorPrefix } from '../../formats/input-error.js';
import { PLAY_OPTION_PARSERS, type PlayOptions } from '../../formats/options/play-options.js';
import { type Cue, parseCue, parseCues, parseLookCell, parseZoom } from '../../formats/talks/cues.js';
import {
  findScriptEntry,
  parseScriptEntry,
  type SceneScript,
  type ScriptEntry,
} from '../../formats/talks/talk-script.js';
import { compareMoments, type Moment, RUN_END } from '../moment.js';
import type { SceneFraming, SceneStop } from '../scene.js';
import type { Rehearsal } from './rehearsal.js';

const VIEW_OPTION_PARSERS = new Map<string, (text: string) => PlayOptions>(Object.entries(PLAY_OPTION_PARSERS));

/** A caption as Unicode text and, if it has formulas, with them typeset. */
export type Caption = Pick<SceneStop, 'caption' | 'richCaption'>;

/** A moment that the script refers to, with the settings that take effect there. */
interface ScriptedMoment {
  readonly at: Moment;
  readonly entries: readonly ScriptEntry[];
}

/**
 * Builds a scene's stops, from its opening to its end. `defaults` holds the settings before the script changes any, and
 * `resolveCaption` returns a caption with its placeholders filled in and its formulas typeset.
 */
export function buildStops(
  script: SceneScript,
  rehearsal: Rehearsal,
  defaults: SceneStop,
  resolveCaption: (entry: ScriptEntry, at: Moment) => Caption,
): SceneStop[] {
  const { entries } = script;
  const [from, pause] = [findScriptEntry(entries, 'from'), findScriptEntry(entries, 'pause')];
  const find = ({ place }: ScriptEntry, cue: Cue): Moment[] => withErrorPrefix(place, () => rehearsal.resolveCue(cue));
  const [opening, ...phases] = from ? find(from, parseScriptEntry(from, parseCue)) : find(script.level, parseCue('0'));

  const scripted: ScriptedMoment[] = phases.map((at) => ({ at, entries: [] }));
  const addCue = (entry: ScriptEntry, cue: Cue, cueEntries: readonly ScriptEntry[]): void => {
    for (const [i, at] of find(entry, cue).entries()) {
      if (compareMoments(at, opening) < 0) {
        throw new InputError(`${entry.place}: ${cue.text} comes before ${from?.value}, where the scene begins.`);
      }
      const keys = i === 0 ? cueEntries : [];
      const clash = scripted.some(
        (other) => compareMoments(other.at, at) === 0 && findScriptEntry(other.entries, 'caption'),
      );
      if (clash && findScriptEntry(keys, 'caption')) {
        throw new InputError(
          `${entry.place}: an earlier "at:" already gives this moment a caption. Remove one of them.`,
        );
      }
      scripted.push({ at, entries: keys });
    }
  };
  if (pause) for (const cue of parseScriptEntry(pause, parseCues)) addCue(pause, cue, []);
  for (const stop of script.stops) addCue(stop.at, parseScriptEntry(stop.at, parseCue), stop.entries);

  const waits = from !== undefined || scripted.some(({ at }) => compareMoments(at, opening) === 0);
  const stops: SceneStop[] = [];
  const all = [{ at: opening, entries }, ...scripted, { at: RUN_END, entries: [] }].sort((a, b) =>
    compareMoments(a.at, b.at),
  );
  for (const { at, entries: keys } of all) {
    const last = stops.at(-1) ?? defaults;
    if (compareMoments(last.at, at) === 0) stops.pop();
    const caption = findScriptEntry(keys, 'caption');
    stops.push({
      ...applyViewOptions(last, keys, rehearsal.setup.terrain.grid),
      at,
      waits: stops.length > 0 || waits,
      ...(caption && resolveCaption(caption, at)),
    });
  }
  return stops;
}

/**
 * Returns a stop with a script's speed, display and framing settings applied. Unchanged objects keep their identity.
 */
function applyViewOptions(stop: SceneStop, entries: readonly ScriptEntry[], grid: Grid): SceneStop {
  const read = entries.map((entry) => parseScriptEntry(entry, VIEW_OPTION_PARSERS.get(entry.key) ?? (() => ({}))));
  const { tickRate = stop.tickRate, wholeMap, ...changes }: PlayOptions = Object.assign({}, ...read);
  const display = Object.keys(changes).length > 0 ? { ...stop.display, ...changes } : stop.display;

  const checkOnMap = (point: Point): Point => {
    if (grid.contains(...point)) return point;
    throw new InputError(`the cell ${point} is outside the map, which is ${grid.width} x ${grid.height}.`);
  };
  const parseZoomOnMap = (text: string): SceneFraming['zoom'] => {
    const zoom = parseZoom(text);
    return typeof zoom === 'string'
      ? zoom
      : extendRegion(singleCellRegion(checkOnMap(zoom[0])), ...checkOnMap(zoom[1]));
  };
  const parseLookOnMap = (text: string): Point | undefined => {
    const point = parseLookCell(text);
    return point && checkOnMap(point);
  };
  let { framing } = stop;
  const [zoom, look] = [findScriptEntry(entries, 'zoom'), findScriptEntry(entries, 'look')];
  if (wholeMap !== undefined) framing = { ...framing, zoom: wholeMap ? 'whole' : 'auto' };
  if (zoom) framing = { ...framing, zoom: parseScriptEntry(zoom, parseZoomOnMap) };
  if (look) framing = { ...framing, look: parseScriptEntry(look, parseLookOnMap) };
  return { ...stop, tickRate, display, framing };
}

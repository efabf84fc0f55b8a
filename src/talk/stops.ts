import { type Cue, readCue, readCues, readLook, readZoom } from '../formats/cues.js';
import { InputError, within } from '../formats/input-error.js';
import { PLAY_READERS, type PlayOptions } from '../formats/play-options.js';
import { type Entry, entryOf, readEntry, type SceneScript } from '../formats/talk-script.js';
import { plainText } from '../formats/text.js';
import { compareMoments, END, type Moment } from '../playback/moment.js';
import type { Framing, Stop } from '../playback/scene.js';
import type { Grid, Point } from '../world/grid.js';
import { including, regionAt } from '../world/region.js';
import type { Rehearsal } from './rehearsal.js';

const VIEW_READERS = new Map<string, (text: string) => PlayOptions>(Object.entries(PLAY_READERS));

/** A moment that the script names, and the keys that take effect there. */
interface Mark {
  readonly at: Moment;
  readonly entries: readonly Entry[];
}

/**
 * The stops of a scene, from its opening to its ending. `plain` is what holds before any key, and `captionOf` gives
 * the finished words for a caption at a moment.
 */
export function stopsOf(
  script: SceneScript,
  run: Rehearsal,
  plain: Stop,
  captionOf: (entry: Entry, at: Moment) => string,
): Stop[] {
  const { entries } = script;
  const [from, pause] = [entryOf(entries, 'from'), entryOf(entries, 'pause')];
  const find = ({ place }: Entry, cue: Cue): Moment[] => within(place, () => run.find(cue));
  const [opening, ...phases] = from ? find(from, readEntry(from, readCue)) : find(script.level, readCue('0'));

  const marks: Mark[] = phases.map((at) => ({ at, entries: [] }));
  const mark = (entry: Entry, cue: Cue, own: readonly Entry[]): void => {
    for (const [i, at] of find(entry, cue).entries()) {
      if (compareMoments(at, opening) < 0) {
        throw new InputError(`${entry.place}: ${cue.text} comes before ${from?.value}, where the scene begins.`);
      }
      const keys = i === 0 ? own : [];
      const clash = marks.some((other) => compareMoments(other.at, at) === 0 && entryOf(other.entries, 'caption'));
      if (clash && entryOf(keys, 'caption')) {
        throw new InputError(
          `${entry.place}: an earlier "at:" gives this very moment a caption, so one would be lost.`,
        );
      }
      marks.push({ at, entries: keys });
    }
  };
  if (pause) for (const cue of readEntry(pause, readCues)) mark(pause, cue, []);
  for (const stop of script.stops) mark(stop.at, readEntry(stop.at, readCue), stop.entries);

  const waits = from !== undefined || marks.some(({ at }) => compareMoments(at, opening) === 0);
  const stops: Stop[] = [];
  const all = [{ at: opening, entries }, ...marks, { at: END, entries: [] }].sort((a, b) => compareMoments(a.at, b.at));
  for (const { at, entries: keys } of all) {
    const last = stops.at(-1) ?? plain;
    if (compareMoments(last.at, at) === 0) stops.pop();
    const caption = entryOf(keys, 'caption');
    stops.push({
      ...withView(last, keys, run.setup.terrain.grid),
      at,
      waits: stops.length > 0 || waits,
      caption: caption ? plainText(captionOf(caption, at)) : last.caption,
    });
  }
  return stops;
}

function withView(stop: Stop, entries: readonly Entry[], grid: Grid): Stop {
  const read = entries.map((entry) => readEntry(entry, VIEW_READERS.get(entry.key) ?? (() => ({}))));
  const { tickRate = stop.tickRate, wholeMap, ...changes }: PlayOptions = Object.assign({}, ...read);
  const showing = Object.keys(changes).length > 0 ? { ...stop.showing, ...changes } : stop.showing;

  const onMap = (point: Point): Point => {
    if (grid.contains(...point)) return point;
    throw new InputError(`the cell ${point} is outside the map, which is ${grid.width} x ${grid.height}.`);
  };
  const zoomOf = (text: string): Framing['zoom'] => {
    const zoom = readZoom(text);
    return typeof zoom === 'string' ? zoom : including(regionAt(onMap(zoom[0])), ...onMap(zoom[1]));
  };
  const lookOf = (text: string): Point | undefined => {
    const point = readLook(text);
    return point && onMap(point);
  };
  let { framing } = stop;
  const [zoom, look] = [entryOf(entries, 'zoom'), entryOf(entries, 'look')];
  if (wholeMap !== undefined) framing = { ...framing, zoom: wholeMap ? 'whole' : 'auto' };
  if (zoom) framing = { ...framing, zoom: readEntry(zoom, zoomOf) };
  if (look) framing = { ...framing, look: readEntry(look, lookOf) };
  return { ...stop, tickRate, showing, framing };
}

import { FILL, FIRST_HEAT, type Fill, type FillName } from './fills.js';
import type { Role, Sign } from './map-picture.js';
import type { Stroke } from './palette.js';

/** What can be written in a cell. */
export type Mark = 'marked' | 'dropped' | 'pointer' | Role;

/** One thing that a legend can explain. */
export type Entry = { readonly meaning: string } & (
  | { readonly fill: Fill }
  | { readonly stroke: Stroke }
  | { readonly sign: Sign['kind'] }
  | { readonly mark: Mark }
);

/** What a painter has put on the page, so that its legend explains that and nothing else. */
export class Shown {
  readonly fills = new Set<Fill>();
  readonly strokes = new Set<Stroke>();
  readonly signs = new Set<Sign['kind']>();
  readonly marks = new Set<Mark>();
  /** Whether a cell has the overlay's number in it. */
  numbers = false;

  /** Whether thick walls are all drawn alike, sensed or not. */
  plainRock = false;

  get heat(): boolean {
    return [...this.fills].some((fill) => fill >= FIRST_HEAT);
  }

  /** The most wanted first. */
  get entries(): Entry[] {
    return ENTRIES.filter((entry) => {
      if ('fill' in entry) return this.fills.has(entry.fill);
      if ('stroke' in entry) return this.strokes.has(entry.stroke);
      return 'sign' in entry ? this.signs.has(entry.sign) : this.marks.has(entry.mark);
    })
      .map((entry) => (this.plainRock && 'fill' in entry && entry.fill === FILL.rock ? fill('rock', 'rock') : entry))
      .filter(({ meaning }, i, all) => all.findIndex((other) => other.meaning === meaning) === i);
  }
}

const fill = (name: FillName, meaning: string): Entry => ({ fill: FILL[name], meaning });

const ENTRIES: readonly Entry[] = [
  fill('costSensitive', 'cost-sensitive depression'),
  fill('ishida', "Ishida's, inside it"),
  fill('dropped', 'dropped'),
  { mark: 'dropped', meaning: 'dropped' },
  { mark: 'pointer', meaning: 'pointer' },
  fill('mended', 'mended'),
  fill('inView', 'in sight'),
  { mark: 'marked', meaning: 'marked' },
  { stroke: 'route', meaning: 'route' },
  { stroke: 'walked', meaning: 'detours' },
  fill('trodden', 'detours'),
  { stroke: 'optimal', meaning: 'optimal' },
  fill('wall', 'wall'),
  fill('hiddenWall', 'unsensed wall'),
  fill('rock', 'unsensed wall'),
  { mark: 'open', meaning: 'Open' },
  fill('open', 'Open'),
  { mark: 'closed', meaning: 'Closed' },
  fill('closed', 'Closed'),
  fill('fog', 'fog'),
  { mark: 'path', meaning: 'plan' },
  { mark: 'selected', meaning: 'selected' },
  { sign: 'agent', meaning: 'agent' },
  { sign: 'start', meaning: 'start' },
  { sign: 'goal', meaning: 'goal' },
];

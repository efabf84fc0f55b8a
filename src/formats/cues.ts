import { pointNamed } from '../world/cell-names.js';
import type { Point } from '../world/grid.js';
import { InputError, quote } from './input-error.js';

export const PHASES = ['expand', 'select', 'learn'] as const;
export type PhaseName = (typeof PHASES)[number];

/** A moment of a run, as a talk names it. */
export interface Cue {
  readonly text: string;
  /** `end` is that of the whole run; a move may be infinite, for the end of a trial. */
  readonly at: { readonly trial: number; readonly move: number } | 'parting' | 'overrule' | 'end';
  /** Within the episode that begins there: one phase, or each in turn. */
  readonly phase?: PhaseName | 'phases';
}

const PHASE = `(?:${PHASES.join('|')}|phases)`;
const CUE = new RegExp(`^(?:(parting|overrule|end)|(?:([1-9]\\d*):)?(\\+?\\d+(?:\\.0*)?|end))(?:\\s+(${PHASE}))?$`);

/** Reads `12`, `2:12`, `2:end`, `parting`, `overrule` or `end`, which a phase may follow. */
export function readCue(text: string): Cue {
  const [whole, word, trial = '1', move, phase] = CUE.exec(text.trim().toLowerCase()) ?? [];
  if (!whole) {
    const forms = `a move, TRIAL:MOVE, parting, overrule or end, and after it perhaps ${PHASES.join(', ')} or phases`;
    throw new InputError(`expected ${forms}, not ${quote(text)}.`);
  }
  const at = (word as Cue['at']) ?? { trial: Number(trial), move: move === 'end' ? Infinity : Number(move) };
  return { text: text.trim(), at, phase: phase as Cue['phase'] };
}

/** Commas or spaces part them. */
export function readCues(text: string): Cue[] {
  const items = text.split(new RegExp(`,|\\s(?!\\s*${PHASE})`, 'i')).filter((item) => item.trim() !== '');
  if (items.length === 0) throw new InputError('expected at least one value.');
  return items.map(readCue);
}

/** Reads `auto`, `run`, `whole`, or the cells at two corners of a part of the map. */
export function readZoom(text: string): 'auto' | 'run' | 'whole' | readonly [Point, Point] {
  const word = (['auto', 'run', 'whole'] as const).find((each) => each === text.toLowerCase());
  if (word) return word;
  const names = text.replace(/(?<=\d)\s*,\s*(?=\d)/g, ',').split(/\s+to\s+|\s*-\s*|,?\s+/i);
  const [first, second] = names.map(pointNamed);
  if (names.length === 2 && first && second) return [first, second];
  throw new InputError(`expected auto, run, whole, or two corners such as C2 H9, not ${quote(text)}.`);
}

export function readLook(text: string): Point | undefined {
  const point = pointNamed(text);
  if (point || /^(none|no|off)$/i.test(text)) return point;
  throw new InputError(`expected a cell such as 2,4 (x,y from 0) or E3, or none, not ${quote(text)}.`);
}

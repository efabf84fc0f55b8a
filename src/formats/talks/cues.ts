import { parseCellName } from '../../engine/world/cell-names.js';
import type { Point } from '../../engine/world/grid.js';
import { InputError, quote } from '../input-error.js';
import { parseSeekTarget, type SeekTarget } from '../seek-target.js';

export const CUE_PHASES = ['expand', 'select', 'learn'] as const;
export type CuePhase = (typeof CUE_PHASES)[number];

/** A moment in a run, as a talk names it after `at:`, `from:` or `pause:`. */
export interface Cue {
  readonly text: string;
  /** `overrule` is where a selection rule first passes over the best cell. */
  readonly at: SeekTarget | 'overrule';
  /** Where to stop within the episode that begins at that moment: at one phase, or with `phases` at each in turn. */
  readonly phase?: CuePhase | 'phases';
}

const PHASE_PATTERN = `(?:${CUE_PHASES.join('|')}|phases)`;
const CUE_PATTERN = new RegExp(`^(\\S+)(?:\\s+(${PHASE_PATTERN}))?$`);

/** Parses a cue such as `12`, `2:12`, `2:end`, `parting`, `overrule` or `end`, optionally followed by a phase. */
export function parseCue(text: string): Cue {
  const [, word = '', phase] = CUE_PATTERN.exec(text.trim().toLowerCase()) ?? [];
  const at = word === 'overrule' ? word : parseSeekTarget(word);
  if (!at) {
    const forms = `a move, TRIAL:MOVE, parting, overrule or end, optionally followed by ${CUE_PHASES.join(', ')} or phases`;
    throw new InputError(`expected ${forms}, not ${quote(text)}.`);
  }
  return { text: text.trim(), at, phase: phase as Cue['phase'] };
}

/** Parses a list of cues, separated by commas or spaces. */
export function parseCues(text: string): Cue[] {
  const items = text.split(new RegExp(`,|\\s(?!\\s*${PHASE_PATTERN})`, 'i')).filter((item) => item.trim() !== '');
  if (items.length === 0) throw new InputError('expected at least one value.');
  return items.map(parseCue);
}

/** Parses a scene's `zoom:` value: `auto`, `run`, `whole`, or two cells at opposite corners of the area to show. */
export function parseZoom(text: string): 'auto' | 'run' | 'whole' | readonly [Point, Point] {
  const word = (['auto', 'run', 'whole'] as const).find((each) => each === text.toLowerCase());
  if (word) return word;
  const names = text.replace(/(?<=\d)\s*,\s*(?=\d)/g, ',').split(/\s+to\s+|\s*-\s*|,?\s+/i);
  const [first, second] = names.map(parseCellName);
  if (names.length === 2 && first && second) return [first, second];
  throw new InputError(`expected auto, run, whole, or two corners such as C2 H9, not ${quote(text)}.`);
}

/** Parses a scene's `look:` value: the name of a cell, or `none`, which gives undefined. */
export function parseLookCell(text: string): Point | undefined {
  const point = parseCellName(text);
  if (point || /^(none|no|off)$/i.test(text)) return point;
  throw new InputError(`expected a cell such as 2,4 (x,y from 0) or E3, or none, not ${quote(text)}.`);
}

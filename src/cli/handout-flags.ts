import { type Command, Option } from 'commander';
import { InputError } from '../formats/input-error.js';
import type { Deck } from '../talk/deck.js';
import { Destination } from './destination.js';
import type { Flags } from './flags.js';
import { warn } from './output.js';
import { endingsOf, FORMAT_HELP, readFormat, warnOfMissing, warnOfRecorded } from './picture-flags.js';
import { readLook } from './play-flags.js';
import { Progress } from './progress.js';

// `demo --out`: a talk as a file to hand out.

const FORMATS = ['pdf', 'html'] as const;
/** The flags that only a talk on a terminal has a use for. */
const ON_STAGE = ['loop', 'check', 'speaker', 'scene', 'ascii'];

export function addHandoutFlags(command: Command): Command {
  const out = new Option('--out <FILE>', `write the talk as a ${endingsOf(FORMATS)} file, with no terminal`);
  return command
    .addOption(out.conflicts(ON_STAGE))
    .option('--notes', "with --out: hand out the speaker's notes too")
    .option('--format <NAME>', FORMAT_HELP);
}

export function wantsHandout(flags: Flags): boolean {
  const stray = flags.out === undefined && ['notes', 'format'].find((name) => name in flags);
  if (stray)
    throw new InputError(
      `--${stray} goes with --out.${stray === 'notes' ? ' On stage, --speaker shows the notes.' : ''}`,
    );
  return flags.out !== undefined;
}

/** The flags and the destination are checked before `load` does its work. */
export async function handOut(flags: Flags, load: () => Promise<Deck>): Promise<void> {
  const order = {
    format: readFormat(flags, FORMATS),
    theme: readLook(flags, 'light').theme,
    notes: flags.notes === true,
  };
  const { Handout } = await import('../record/handout.js');
  const destination = new Destination(String(flags.out), { binary: order.format === 'pdf' });
  const deck = await load();
  const handout = new Handout(deck, order);
  const { facts, missing } = await Progress.during(() => [handout.progress], handout.writeTo(destination));
  warnOfMissing(missing, 'html');
  if (order.format === 'html')
    warnOfRecorded(deck.slides.flatMap((slide) => (slide.kind === 'scene' ? slide.scene.setup : [])));
  warn(`Wrote ${destination.name}: ${facts.join(', ')}.`);
}

import { type Command, Option } from 'commander';
import { InputError } from '../../formats/input-error.js';
import type { Deck } from '../../playback/talk/deck.js';
import { OutputDestination } from '../output/output-destination.js';
import { printToStderr } from '../output/print.js';
import { ProgressDisplay } from '../output/progress-display.js';
import {
  FORMAT_HELP,
  formatExtensions,
  readExportFormat,
  warnAboutMissingCharacters,
  warnAboutRecordedAgents,
} from './export-flags.js';
import type { CliFlags } from './flags.js';
import { readAppearanceFlags } from './play-flags.js';

// Implements `demo --out`, which exports a talk as a handout.

const FORMATS = ['pdf', 'html'] as const;
/** The flags that only apply to a talk that is shown in a terminal. */
const TERMINAL_ONLY_FLAGS = ['loop', 'check', 'speaker', 'scene', 'ascii'];

export function addHandoutFlags(command: Command): Command {
  const out = new Option('--out <FILE>', `write the talk as a ${formatExtensions(FORMATS)} file, with no terminal`);
  return command
    .addOption(out.conflicts(TERMINAL_ONLY_FLAGS))
    .option('--notes', "with --out: include the speaker's notes")
    .option('--format <NAME>', FORMAT_HELP);
}

/** Whether `--out` was given. Throws if a flag that needs it was given without it. */
export function wantsHandout(flags: CliFlags): boolean {
  const misplacedFlag = flags.out === undefined && ['notes', 'format'].find((name) => name in flags);
  if (misplacedFlag)
    throw new InputError(
      `--${misplacedFlag} needs --out.${misplacedFlag === 'notes' ? ' To see the notes while presenting, use --speaker.' : ''}`,
    );
  return flags.out !== undefined;
}

/**
 * Exports a talk to `--out`. The flags and the destination are checked before `loadDeck` is called, since loading may
 * be slow.
 */
export async function exportHandout(flags: CliFlags, loadDeck: () => Promise<Deck>): Promise<void> {
  const options = {
    format: readExportFormat(flags, FORMATS),
    theme: readAppearanceFlags(flags, 'light').theme,
    notes: flags.notes === true,
  };
  const { HandoutExporter } = await import('../../export/handout-exporter.js');
  const destination = new OutputDestination(String(flags.out), { binary: options.format === 'pdf' });
  const deck = await loadDeck();
  const exporter = new HandoutExporter(deck, options);
  const { details, missingCharacters } = await ProgressDisplay.showDuring(
    () => [exporter.progress],
    exporter.writeTo(destination),
  );
  warnAboutMissingCharacters(missingCharacters, 'html');
  if (options.format === 'html')
    warnAboutRecordedAgents(deck.slides.flatMap((slide) => (slide.kind === 'scene' ? slide.scene.setup : [])));
  printToStderr(`Wrote ${destination.name}: ${details.join(', ')}.`);
}

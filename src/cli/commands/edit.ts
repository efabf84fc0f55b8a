import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { MAX_MAP_SIDE } from '../../engine/world/grid.js';
import { InputError } from '../../formats/input-error.js';
import { createBlankLevel } from '../../formats/levels/level.js';
import { parseBuiltInAlgorithm } from '../../formats/options/run-options.js';
import { parseDimensions } from '../../formats/parse-values.js';
import { resolveRules } from '../../run/setup.js';
import { findBundledLevel } from '../../system/files/load-level.js';
import { STANDARD_INPUT } from '../../system/files/read-text-file.js';
import { loadLevelArgument } from '../arguments/level-argument.js';
import { addExamples, type CliFlags, readFlag } from '../flags/flags.js';
import { addAppearanceFlags, readAppearanceFlags } from '../flags/play-flags.js';
import { addRunFlags, createAlgoOption, readRunFlags } from '../flags/run-flags.js';
import { createSetupWithProgress } from '../setup-with-progress.js';

const DEFAULT_ALGORITHMS = ['LSS', 'aLSS', 'daLSS'];

export function addEditCommand(program: Command): void {
  const command = program
    .command('edit')
    .description("draw a level, and see each algorithm's cost as you go")
    .argument('<FILE>', 'a level, a new file, or a bundled level or Moving AI map to save a copy of')
    .addOption(createAlgoOption(`the algorithms to show (default: the level's race, or ${DEFAULT_ALGORITHMS})`))
    .option('--size <WxH>', 'the size of a new level (default: 16x7)')
    .action(editCommand);
  addExamples(addRunFlags(addAppearanceFlags(command), ['algo', 'start', 'goal']), [
    'edit mine.txt --size 18x8',
    'edit fig12 --algo RTAA,daRTAA -k 4',
  ]);
}

async function editCommand(source: string, flags: CliFlags): Promise<void> {
  const appearance = readAppearanceFlags(flags);
  const options = await readRunFlags(flags);
  const size = readFlag(flags, 'size', (text) => parseDimensions(text, [2, 1], [MAX_MAP_SIDE, MAX_MAP_SIDE]));
  const isNew = source !== STANDARD_INPUT && !existsSync(source) && !findBundledLevel(source);
  if (size && !isNew) {
    throw new InputError(`--size is for a new level, and ${source} exists. The editor's keys resize it.`);
  }
  const level = isNew ? createBlankLevel(source, ...(size ?? [16, 7])) : loadLevelArgument(source, flags);
  const defaultRace =
    (level.options.algorithms?.length ?? 0) > 1 ? {} : { algorithms: DEFAULT_ALGORITHMS.map(parseBuiltInAlgorithm) };
  const rules = resolveRules(level.options, defaultRace, options);

  const { openKeyboard, runLocalSession } = await import('../../terminal/io/local-terminal.js');
  const { createEditorScreen, createEditorForRun } = await import('../editor-screens.js');
  const keyboard = openKeyboard('A level is plain text, so you can also use a text editor.');
  // A Moving AI map has no start or goal of its own, so a run is set up to choose them.
  const firstScreen =
    level.format === 'movingai'
      ? createEditorForRun(createSetupWithProgress(level, rules))
      : createEditorScreen(level, rules);
  await runLocalSession(keyboard, firstScreen, appearance);
}

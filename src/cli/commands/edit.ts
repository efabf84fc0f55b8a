import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { findBundled } from '../../files/levels.js';
import { STANDARD_INPUT } from '../../files/read-text.js';
import { InputError } from '../../formats/input-error.js';
import { blankLevel } from '../../formats/level.js';
import { builtInAlgorithm } from '../../formats/run-options.js';
import { sizeOf } from '../../formats/values.js';
import { rulesOf } from '../../run/setup.js';
import { MAX_SIDE } from '../../world/grid.js';
import { addExamples, type Flags, flag } from '../flags.js';
import { loadLevelArgument } from '../level-argument.js';
import { openRun } from '../opening.js';
import { addLookFlags, readLook } from '../play-flags.js';
import { addRunFlags, algoOption, readRunFlags } from '../run-flags.js';

const DEFAULT_PANEL = ['LSS', 'aLSS', 'daLSS'];

export function addEdit(program: Command): void {
  const command = program
    .command('edit')
    .description("draw a level, and see each algorithm's cost as you go")
    .argument('<FILE>', 'a level, a new file, or a bundled level or Moving AI map to save a copy of')
    .addOption(algoOption(`the algorithms to show (default: the level's race, or ${DEFAULT_PANEL})`))
    .option('--size <WxH>', 'of a new level (default: 16x7)')
    .action(edit);
  addExamples(addRunFlags(addLookFlags(command), ['algo', 'start', 'goal']), [
    'edit mine.txt --size 18x8',
    'edit fig12 --algo RTAA,daRTAA -k 4',
  ]);
}

async function edit(source: string, flags: Flags): Promise<void> {
  const look = readLook(flags);
  const options = await readRunFlags(flags);
  const size = flag(flags, 'size', (text) => sizeOf(text, [2, 1], [MAX_SIDE, MAX_SIDE]));
  const isNew = source !== STANDARD_INPUT && !existsSync(source) && !findBundled(source);
  if (size && !isNew) {
    throw new InputError(`--size is for a new level, and ${source} exists. The editor's keys resize it.`);
  }
  const level = isNew ? blankLevel(source, ...(size ?? [16, 7])) : loadLevelArgument(source, flags);
  const race = (level.options.algorithms?.length ?? 0) > 1 ? {} : { algorithms: DEFAULT_PANEL.map(builtInAlgorithm) };
  const rules = rulesOf(level.options, race, options);

  const { openKeyboard, showLocally } = await import('../../tui/local-terminal.js');
  const { editorScreen, editorOf } = await import('../editor.js');
  const keyboard = openKeyboard('A level is plain text, so any editor will do.');
  // A Moving AI map has no start or goal until a run gives it some.
  const first = level.format === 'movingai' ? editorOf(openRun(level, rules)) : editorScreen(level, rules);
  await showLocally(keyboard, first, look);
}

import type { Command } from 'commander';
import { InputError } from '../../formats/input-error.js';
import { loadBundledLevels } from '../../system/files/load-level.js';
import { LEVEL_HELP, loadLevelArgument } from '../arguments/level-argument.js';
import { addExamples, type CliFlags } from '../flags/flags.js';
import { addPlayFlags, readAppearanceFlags, readPlayFlags } from '../flags/play-flags.js';

export function addPlayCommand(program: Command): void {
  const command = program
    .command('play')
    .description('watch an agent, or a race of up to six')
    .argument('[LEVEL]', `${LEVEL_HELP}; omit it for a menu`)
    .action(playCommand);
  addExamples(addPlayFlags(command), [
    'play levels/fig12.txt --algo aLSS',
    'play fig12 --algo LSS,aLSS',
    'play brc202d.map -k 16 --tick-rate max --whole-map',
  ]);
}

async function playCommand(source: string | undefined, flags: CliFlags): Promise<void> {
  const appearance = readAppearanceFlags(flags);
  const createSceneFor = await readPlayFlags(flags);
  const scene = source === undefined ? undefined : createSceneFor(loadLevelArgument(source, flags));
  const { openKeyboard, runLocalSession } = await import('../../terminal/io/local-terminal.js');
  const { menuScreenFactory, playScreenFactory } = await import('../../terminal/screens/screen-factories.js');
  const { createEditorForRun: edit } = await import('../editor-screens.js');
  const keyboard = openKeyboard('"rtsim run" prints results without a terminal, and "rtsim record" exports images.');
  let failure: string | undefined;
  const options = {
    edit,
    onFailure: (message: string | undefined): void => {
      failure = message;
    },
  };
  const firstScreen = scene
    ? playScreenFactory(scene, options)
    : menuScreenFactory([...loadBundledLevels().values()], createSceneFor, options);
  await runLocalSession(keyboard, firstScreen, appearance);
  // If a signal has set the exit status, keep that status.
  if (failure && !process.exitCode) throw new InputError(failure);
}

import type { Command } from 'commander';
import { bundledLevels } from '../../files/levels.js';
import { InputError } from '../../formats/input-error.js';
import { addExamples, type Flags } from '../flags.js';
import { LEVEL_HELP, loadLevelArgument } from '../level-argument.js';
import { addPlayFlags, readLook, readPlayFlags } from '../play-flags.js';

export function addPlay(program: Command): void {
  const command = program
    .command('play')
    .description('watch an agent, or a race of up to six')
    .argument('[LEVEL]', `${LEVEL_HELP}; with none, a menu`)
    .action(play);
  addExamples(addPlayFlags(command), [
    'play levels/fig12.txt --algo aLSS',
    'play fig12 --algo LSS,aLSS',
    'play brc202d.map -k 16 --tick-rate max --whole-map',
  ]);
}

async function play(source: string | undefined, flags: Flags): Promise<void> {
  const look = readLook(flags);
  const sceneFor = await readPlayFlags(flags);
  const scene = source === undefined ? undefined : sceneFor(loadLevelArgument(source, flags));
  const { openKeyboard, showLocally } = await import('../../tui/local-terminal.js');
  const { menuScreen, sceneScreen } = await import('../../tui/screens.js');
  const { editorOf: edit } = await import('../editor.js');
  const keyboard = openKeyboard('"rtsim run" gives the results without one, and "rtsim record" the pictures.');
  let fault: string | undefined;
  const options = {
    edit,
    onFault: (message: string | undefined): void => {
      fault = message;
    },
  };
  const first = scene ? sceneScreen(scene, options) : menuScreen([...bundledLevels().values()], sceneFor, options);
  await showLocally(keyboard, first, look);
  // A signal's status stands.
  if (fault && !process.exitCode) throw new InputError(fault);
}

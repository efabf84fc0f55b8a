import type { Command } from 'commander';
import { bundledLevels } from '../../files/levels.js';
import { commandLine } from '../../formats/command-line.js';
import { InputError } from '../../formats/input-error.js';
import { addExamples, type Flags, flag } from '../flags.js';
import { LEVEL_HELP, loadLevelArgument } from '../level-argument.js';
import { warn } from '../output.js';
import { addLookFlags, readLook, readWalkFlags } from '../play-flags.js';
import { addRunFlags } from '../run-flags.js';

export function addWalk(program: Command): void {
  const command = program
    .command('walk')
    .description("walk a level yourself, in the agent's fog, and then race the algorithms")
    .argument('[LEVEL]', `${LEVEL_HELP}; with none, a menu`)
    .option('--out <FILE>', 'keep your path in this .json file, which --algo takes')
    .option('--tick-rate <N|max>', 'moves a second in the race (default: 8; 30 on a Moving AI map)')
    .action(walk);
  addExamples(addRunFlags(addLookFlags(command), ['trials']), [
    'walk fig12 --algo LSS,aLSS',
    'walk caves --sight 6 --out me.json',
    'gen maze --seed 7 | rtsim walk -',
  ]);
}

async function walk(source: string | undefined, flags: Flags): Promise<void> {
  if (source === undefined && flags.out !== undefined)
    throw new InputError('--out needs a LEVEL for the path to be on.');
  const look = readLook(flags);
  const sceneFor = await readWalkFlags(flags);
  const scene = source === undefined ? undefined : sceneFor(loadLevelArgument(source, flags));
  const { WalkFile } = await import('../walk-file.js');
  const file = flag(flags, 'out', (path) => new WalkFile(path));
  const { openKeyboard, showLocally } = await import('../../tui/local-terminal.js');
  const { walkMenuScreen, walkScreen } = await import('../../tui/screens.js');
  const { editorOf: edit } = await import('../editor.js');
  const keyboard = openKeyboard('A walk is made with its keys.');
  let fault: string | undefined;
  const options = {
    edit,
    onFault: (message: string | undefined): void => {
      fault = message;
    },
    keep: file?.keep.bind(file),
  };
  const first = scene ? walkScreen(scene, options) : walkMenuScreen([...bundledLevels().values()], sceneFor, options);
  try {
    await showLocally(keyboard, first, look);
  } finally {
    file?.close();
  }
  // A signal's status stands.
  if (process.exitCode) return;
  if (file?.destination.kind === 'file' && file.names.length > 0) {
    const path = `${file.destination.path}${file.names.length > 1 ? ':run=1' : ''}`;
    warn(
      `Your path is kept. To race or record it, give play or record this level and ${commandLine(['--algo', `${path},LSS`])}`,
    );
  }
  if (fault) throw new InputError(fault);
}

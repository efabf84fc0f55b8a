import type { Command } from 'commander';
import { formatCommandLine } from '../../formats/command-line.js';
import { InputError } from '../../formats/input-error.js';
import type { Level } from '../../formats/levels/level.js';
import type { Scene } from '../../playback/scene.js';
import { loadBundledLevels } from '../../system/files/load-level.js';
import { LEVEL_HELP, loadLevelArgument } from '../arguments/level-argument.js';
import { addExamples, type CliFlags, readFlag } from '../flags/flags.js';
import { addAppearanceFlags, readAppearanceFlags, readWalkFlags } from '../flags/play-flags.js';
import { addRunFlags } from '../flags/run-flags.js';
import { printToStderr } from '../output/print.js';

export function addWalkCommand(program: Command): void {
  const command = program
    .command('walk')
    .description("walk a level yourself, in the agent's fog, and then race the algorithms")
    .argument('[LEVEL]', `${LEVEL_HELP}; omit it for a menu, from easy to hard`)
    .option('--out <FILE>', 'save your paths on LEVEL to this .json file, which --algo can replay')
    .option('--tick-rate <N|max>', 'moves a second in the race (default: 8; 30 on a Moving AI map)')
    .option('--relief', 'show h as height, with what LRTA* would have learned on your route')
    .action(walkCommand);
  addExamples(addRunFlags(addAppearanceFlags(command), ['trials']), [
    'walk fig12 --algo LSS,aLSS',
    'walk caves --sight 6 --out me.json',
    'gen maze --seed 7 | rtsim walk -',
  ]);
}

async function walkCommand(source: string | undefined, flags: CliFlags): Promise<void> {
  if (source === undefined && flags.out !== undefined)
    throw new InputError('--out needs a LEVEL. Name the level to walk.');
  const appearance = readAppearanceFlags(flags);
  const createSceneFor = await readWalkFlags(flags);
  const scene = source === undefined ? undefined : createSceneFor(loadLevelArgument(source, flags));
  const { WalkFile } = await import('../output/walk-file.js');
  const file = readFlag(flags, 'out', (path) => new WalkFile(path));
  const { openKeyboard, runLocalSession } = await import('../../terminal/io/local-terminal.js');
  const { walkMenuScreenFactory, walkScreenFactory } = await import('../../terminal/screens/screen-factories.js');
  const { createEditorForRun: edit } = await import('../editor-screens.js');
  const keyboard = openKeyboard('Walking uses the keyboard, so run it in one.');
  let failure: string | undefined;
  const options = {
    edit,
    onFailure: (message: string | undefined): void => {
      failure = message;
    },
    saveWalk: file?.save.bind(file),
  };
  const levels = [...loadBundledLevels().values()];
  // `--start` and `--goal` apply to LEVEL only.
  const createLaterScene = (level: Level): Scene => createSceneFor(level, { start: undefined, goals: undefined });
  const firstScreen = scene
    ? walkScreenFactory(scene, { levels, sceneFor: createLaterScene }, options)
    : walkMenuScreenFactory(levels, createSceneFor, options);
  try {
    await runLocalSession(keyboard, firstScreen, appearance);
  } finally {
    file?.close();
  }
  // If a signal has set the exit status, keep that status.
  if (process.exitCode) return;
  if (file?.destination.kind === 'file' && file.names.length > 0) {
    const path = `${file.destination.path}${file.names.length > 1 ? ':run=1' : ''}`;
    printToStderr(
      `Your path is saved. To race or record it, give play or record this level and ${formatCommandLine(['--algo', `${path},LSS`])}`,
    );
  }
  if (failure) throw new InputError(failure);
}

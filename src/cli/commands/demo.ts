import type { Command } from 'commander';
import { loadTalkArgument } from '../level-argument.js';
import { print } from '../output.js';
import { addLookFlags, readLook } from '../play-flags.js';
import { addExamples, type Flags, glyphsOption } from '../run-flags.js';

export function addDemo(program: Command): void {
  const command = program
    .command('demo')
    .description('present a talk: PgDn goes on, PgUp goes back')
    .argument('[TALK]', "a talk file; with none, the paper's story in five minutes")
    .option('--loop', 'run unattended, for ever')
    .option('--check', 'check the talk, list its scenes and stop')
    .addOption(glyphsOption())
    .action(demo);
  addExamples(addLookFlags(command), ['demo', 'demo --loop', 'demo lecture.talk --check']);
}

async function demo(path: string | undefined, flags: Flags): Promise<void> {
  const scenes = await loadTalkArgument(path, flags);
  const look = readLook(flags);
  if (flags.check) {
    const lines = scenes.map(({ setup, caption }, i) => {
      const names = setup.rules.algorithms.map(({ name }) => name).join(', ');
      return `${i + 1}. ${setup.level.name} (${names}): ${caption}`;
    });
    print(...lines);
    return;
  }
  const { openKeyboard, showLocally } = await import('../../tui/local-terminal.js');
  const { talkScreen } = await import('../../tui/screens.js');
  const { editorOf: edit } = await import('../editor.js');
  const keyboard = openKeyboard('"rtsim demo --check" checks a talk without one, and "rtsim run" gives results.');
  // An unattended screen gives passers-by no way to write a file.
  const loop = flags.loop === true;
  await showLocally(keyboard, talkScreen(scenes, loop, loop ? {} : { edit }), look);
}

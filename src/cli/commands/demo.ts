import { type Command, Option } from 'commander';
import { commandLine } from '../../formats/command-line.js';
import { addExamples, type Flags } from '../flags.js';
import { addHandoutFlags, handOut, wantsHandout } from '../handout-flags.js';
import { print, warn } from '../output.js';
import { addLookFlags, addTalkFlags, readLook } from '../play-flags.js';
import { glyphsOption } from '../run-flags.js';

export function addDemo(program: Command): void {
  const command = program
    .command('demo')
    .description('present a talk: PgDn goes on, PgUp goes back')
    .argument('[TALK]', 'a Markdown or .talk file, or "lecture"; with none, the paper\'s story in five minutes')
    .option('--loop', 'run unattended, for ever')
    .option('--check', 'check the talk, list its slides and stop')
    .addOption(
      new Option('--speaker', 'in a second terminal: the notes, the next slide and the time').conflicts([
        'loop',
        'check',
        'scene',
      ]),
    )
    .addOption(glyphsOption())
    .action(demo);
  addExamples(addLookFlags(addHandoutFlags(addTalkFlags(command))), [
    'demo',
    'demo lecture',
    'demo lecture --speaker',
    'demo talk.md --check',
    'demo lecture --out lecture.pdf',
  ]);
}

async function demo(source: string | undefined, flags: Flags): Promise<void> {
  const look = readLook(flags);
  if (wantsHandout(flags)) {
    const { loadTalkArgument } = await import('../talk-argument.js');
    return handOut(flags, async () => (await loadTalkArgument(source, flags)).deck);
  }
  if (flags.speaker) return showNotes(source, flags);
  const { loadTalkArgument, onStage } = await import('../talk-argument.js');
  const argument = await loadTalkArgument(source, flags);
  if (flags.check) {
    const { outlineOf, nameOf } = await import('../../talk/outline.js');
    const lines = argument.deck.slides.map((slide, i) => {
      const parts = slide.kind === 'text' ? [nameOf(slide)] : [slide.title, ...outlineOf(slide)];
      // A script may split a scene's line at its colon, so that is there even with no caption.
      const colon = 'scene' in slide && !slide.scene.caption ? ': ' : '';
      return `${i + 1}. ${parts.filter(Boolean).join(' - ')}${colon}`;
    });
    print(...lines);
    return;
  }
  const { openKeyboard, showLocally } = await import('../../tui/local-terminal.js');
  const { TalkScreen } = await import('../../tui/talk-screen.js');
  const { editorOf } = await import('../editor.js');
  const keyboard = openKeyboard('"rtsim demo --check" checks a talk without one, and "rtsim run" gives results.');
  // An unattended screen gives passers-by no way to write a file.
  const edit = argument.loop ? undefined : editorOf;
  await onStage(argument, async ({ talk, mistake }) => {
    await showLocally(keyboard, (host) => new TalkScreen(host, talk, { edit, mistake }), look);
    const isMidway = talk.index > 0 && talk.index < talk.deck.slides.length - 1;
    if (isMidway && !argument.loop && !process.exitCode) warn(`To go on from there, add --scene ${talk.index + 1}.`);
  });
}

async function showNotes(source: string | undefined, flags: Flags): Promise<void> {
  const { checkTalkName, findTalk } = await import('../../stage/load-talk.js');
  const { socketFor } = await import('../../stage/speaker-link.js');
  const { openKeyboard, showLocally } = await import('../../tui/local-terminal.js');
  const { SpeakerScreen } = await import('../../tui/speaker-screen.js');
  checkTalkName(source);
  const socket = socketFor(findTalk(source));
  const command = commandLine(['rtsim', 'demo', ...(source ? [source] : [])]);
  const keyboard = openKeyboard('--speaker shows the notes of a talk while it is being given.');
  await showLocally(keyboard, (host) => new SpeakerScreen(host, socket, command), readLook(flags));
}

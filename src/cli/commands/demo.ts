import { type Command, Option } from 'commander';
import { formatCommandLine } from '../../formats/command-line.js';
import { addExamples, type CliFlags } from '../flags/flags.js';
import { addHandoutFlags, exportHandout, wantsHandout } from '../flags/handout-flags.js';
import { addAppearanceFlags, addTalkFlags, readAppearanceFlags } from '../flags/play-flags.js';
import { createGlyphsOption } from '../flags/run-flags.js';
import { printLines, printToStderr } from '../output/print.js';

export function addDemoCommand(program: Command): void {
  const command = program
    .command('demo')
    .description('present a talk: PgDn goes forward, PgUp goes back')
    .argument('[TALK]', 'a Markdown or .talk file, or "lecture"; by default, a five-minute tour of the paper')
    .option('--loop', 'run unattended, in an endless loop')
    .option('--check', 'check the talk, list its slides and stop')
    .addOption(
      new Option('--speaker', 'in a second terminal: the notes, the next slide and the time').conflicts([
        'loop',
        'check',
        'scene',
      ]),
    )
    .addOption(createGlyphsOption())
    .action(demoCommand);
  addExamples(addAppearanceFlags(addHandoutFlags(addTalkFlags(command))), [
    'demo',
    'demo lecture',
    'demo lecture --speaker',
    'demo talk.md --check',
    'demo lecture --out lecture.pdf',
  ]);
}

async function demoCommand(source: string | undefined, flags: CliFlags): Promise<void> {
  const appearance = readAppearanceFlags(flags);
  if (wantsHandout(flags)) {
    const { loadTalkArgument } = await import('../arguments/talk-argument.js');
    return exportHandout(flags, async () => (await loadTalkArgument(source, flags)).deck);
  }
  if (flags.speaker) return showSpeakerScreen(source, flags);
  const { loadTalkArgument, withLiveTalk } = await import('../arguments/talk-argument.js');
  const argument = await loadTalkArgument(source, flags);
  if (flags.check) {
    const { outlineSlide, getSlideName } = await import('../../playback/talk/outline.js');
    const lines = argument.deck.slides.map((slide, i) => {
      const parts = slide.kind === 'text' ? [getSlideName(slide)] : [slide.title, ...outlineSlide(slide)];
      // Scripts may split a scene's line at its colon, so the colon is printed even if there is no caption.
      const colon = 'scene' in slide && !slide.scene.caption ? ': ' : '';
      return `${i + 1}. ${parts.filter(Boolean).join(' - ')}${colon}`;
    });
    printLines(...lines);
    return;
  }
  const { openKeyboard, runLocalSession } = await import('../../terminal/io/local-terminal.js');
  const { TalkScreen } = await import('../../terminal/screens/talk/talk-screen.js');
  const { createEditorForRun } = await import('../editor-screens.js');
  const keyboard = openKeyboard(
    '"rtsim demo --check" checks a talk without a terminal, and "rtsim run" gives results.',
  );
  // An unattended talk has no editor, so that passers-by cannot write files.
  const edit = argument.loop ? undefined : createEditorForRun;
  await withLiveTalk(argument, async ({ talk, loadError }) => {
    await runLocalSession(keyboard, (host) => new TalkScreen(host, talk, { edit, loadError }), appearance);
    const isMidway = talk.index > 0 && talk.index < talk.deck.slides.length - 1;
    if (isMidway && !argument.loop && !process.exitCode)
      printToStderr(`To continue from there, add --scene ${talk.index + 1}.`);
  });
}

async function showSpeakerScreen(source: string | undefined, flags: CliFlags): Promise<void> {
  const { checkTalkName, resolveTalkPath } = await import('../../terminal/talk-files/load-talk.js');
  const { getSpeakerSocketPath } = await import('../../terminal/talk-files/speaker-connection.js');
  const { openKeyboard, runLocalSession } = await import('../../terminal/io/local-terminal.js');
  const { SpeakerScreen } = await import('../../terminal/screens/talk/speaker-screen.js');
  checkTalkName(source);
  const socket = getSpeakerSocketPath(resolveTalkPath(source));
  const command = formatCommandLine(['rtsim', 'demo', ...(source ? [source] : [])]);
  const keyboard = openKeyboard('--speaker shows the notes of a talk while it is being given.');
  await runLocalSession(keyboard, (host) => new SpeakerScreen(host, socket, command), readAppearanceFlags(flags));
}

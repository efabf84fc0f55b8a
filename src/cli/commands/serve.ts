import { type Command, Option } from 'commander';
import { InputError } from '../../formats/input-error.js';
import type { Scene } from '../../playback/scene.js';
import { withLrtaBaseline } from '../../playback/walk/replay.js';
import { loadBundledLevels } from '../../system/files/load-level.js';
import { waitForStopSignal } from '../../system/signals.js';
import { DEFAULT_SERVER_LIMITS } from '../../terminal/ssh/server-limits.js';
import { LEVEL_HELP, loadLevelArgument } from '../arguments/level-argument.js';
import type { TalkArgument } from '../arguments/talk-argument.js';
import { addExamples, type CliFlags } from '../flags/flags.js';
import { addPlayFlags, addTalkFlags, readPlayFlags, readWalkFlags } from '../flags/play-flags.js';
import { printLines, printToStderr } from '../output/print.js';

export function addServeCommand(program: Command): void {
  const command = program
    .command('serve')
    .description('let anyone with an ssh client watch, or walk')
    .argument('[LEVEL]', `${LEVEL_HELP}; omit it for a menu`)
    .option('--broadcast', 'show your screen to all viewers, instead of giving each their own run')
    .addOption(
      new Option('--walk', 'let everyone walk LEVEL at once, with the whole room on your screen').conflicts([
        'demo',
        'trials',
      ]),
    )
    .option('--out <FILE>', "add the results of the room's walks to this CSV file")
    .option('--demo [TALK]', 'show a talk instead of a level')
    .option('--loop', 'let the talk run unattended')
    .option('--host <H>', 'the address to listen on (default: 127.0.0.1)')
    .option('--port <P>', 'the port to listen on; 0 picks a free one (default: 2222)')
    .option('--host-key <FILE>', "the server's private key, generated if missing (default: in the user's data folder)")
    .option('--authorized-keys <FILE>', 'allow login with these public keys')
    .option('--password-file <FILE>', 'allow login with the password on the first line of this file')
    .option('--public', 'allow anyone to connect without a login, even from other machines')
    .option('--max-viewers <N>', `how many viewers may connect at once (default: ${DEFAULT_SERVER_LIMITS.viewers})`)
    .option(
      '--login-timeout <SECONDS>',
      `the time allowed for logging in (default: ${DEFAULT_SERVER_LIMITS.loginSeconds})`,
    )
    .option(
      '--idle-timeout <SECONDS>',
      `disconnect a viewer who is idle or unresponsive for this long (default: ${DEFAULT_SERVER_LIMITS.idleSeconds})`,
    )
    .action(serveCommand);
  addExamples(addPlayFlags(addTalkFlags(command)), [
    'serve fig12 --algo LSS,aLSS',
    'serve --host 0.0.0.0 --authorized-keys class.pub',
    'serve jar --walk --host 0.0.0.0 --public --out room.csv',
    'serve --broadcast --demo --host 0.0.0.0 --public',
  ]);
}

async function serveCommand(source: string | undefined, flags: CliFlags): Promise<void> {
  const misplacedFlag = ['loop', 'scene', 'load'].find((name) => flags[name] && !flags.demo);
  if (misplacedFlag) throw new InputError(`--${misplacedFlag} needs --demo.`);
  if (flags.demo && source !== undefined) throw new InputError('give a LEVEL or --demo, not both.');
  if (flags.out !== undefined && !flags.walk && !(flags.broadcast && flags.demo)) {
    throw new InputError('--out needs --walk, or --broadcast --demo.');
  }
  if (flags.walk) return serveRounds(source ?? 'fig12', flags);
  if (flags.demo) {
    const { loadTalkArgument } = await import('../arguments/talk-argument.js');
    const talk = await loadTalkArgument(flags.demo === true ? undefined : flags.demo, flags);
    return flags.broadcast
      ? (await import('../serve/presenter.js')).presentTalk(talk, flags)
      : serveIndependentScreens(talk, flags);
  }
  if (source === undefined && !flags.broadcast) return serveIndependentScreens(undefined, flags);
  const scene = (await readPlayFlags(flags))(loadLevelArgument(source ?? 'fig12', flags));
  if (flags.broadcast) return (await import('../serve/presenter.js')).presentRun(scene, flags);
  return serveIndependentScreens({ scene }, withoutEndpoints(flags));
}

/** `--start` and `--goal` apply to LEVEL only, not to the other levels that people may pick. */
function withoutEndpoints(flags: CliFlags): CliFlags {
  return { ...flags, start: undefined, goal: undefined };
}

/** Gives each viewer an independent screen, and shows the server's log in this terminal. */
async function serveIndependentScreens(
  content: { scene: Scene } | TalkArgument | undefined,
  flags: CliFlags,
): Promise<void> {
  const { independentScreens } = await import('../../terminal/ssh/viewer-screens.js');
  const { startServer } = await import('../serve/start-server.js');
  const createSceneFor = await readPlayFlags(flags);
  const bundled = new Map([...loadBundledLevels()].map(([name, level]) => [name, createSceneFor(level)]));
  const stopped = waitForStopSignal();
  const { server, command, summary } = await startServer(
    flags,
    independentScreens(bundled, createSceneFor, content),
    printToStderr,
  );
  try {
    // This is one write, so that a program that reads only the first line and closes the pipe does not stop the server.
    printLines(...summary, `Pick a level:  ${command.replace(/\S+$/, 'fig12@$&')}`, 'Ctrl-C stops the server.');
    await stopped;
  } finally {
    await server.stop();
  }
}

async function serveRounds(source: string, flags: CliFlags): Promise<void> {
  const { presentRounds } = await import('../serve/presenter.js');
  const withDefaultAlgorithms = (scene: Scene): Scene => (flags.algo === undefined ? withLrtaBaseline(scene) : scene);
  const scene = withDefaultAlgorithms((await readWalkFlags(flags))(loadLevelArgument(source, flags)));
  const createSceneFor = await readWalkFlags(withoutEndpoints(flags));
  await presentRounds(scene, (level) => withDefaultAlgorithms(createSceneFor(level)), flags);
}

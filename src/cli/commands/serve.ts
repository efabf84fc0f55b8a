import { type Command, Option } from 'commander';
import { bundledLevels } from '../../files/levels.js';
import { untilSignal } from '../../files/signals.js';
import { InputError } from '../../formats/input-error.js';
import { withLrta } from '../../playback/replay.js';
import type { Scene } from '../../playback/scene.js';
import { DEFAULT_LIMITS } from '../../ssh/limits.js';
import { addExamples, type Flags } from '../flags.js';
import { LEVEL_HELP, loadLevelArgument } from '../level-argument.js';
import { print, warn } from '../output.js';
import { addPlayFlags, addTalkFlags, readPlayFlags, readWalkFlags } from '../play-flags.js';
import type { TalkArgument } from '../talk-argument.js';

export function addServe(program: Command): void {
  const command = program
    .command('serve')
    .description('let anyone with an ssh client watch, or walk')
    .argument('[LEVEL]', `${LEVEL_HELP}; with none, a menu`)
    .option('--broadcast', 'show your own screen to all, in place of a run for each')
    .addOption(
      new Option('--walk', 'let everyone walk LEVEL at once, with the whole room on your screen').conflicts([
        'demo',
        'trials',
      ]),
    )
    .option('--out <FILE>', "add the results of the room's walks to this CSV file")
    .option('--demo [TALK]', 'show a talk in place of a level')
    .option('--loop', 'let the talk run unattended')
    .option('--host <H>', 'the address to listen on (default: 127.0.0.1)')
    .option('--port <P>', 'default: 2222; 0 picks a free one')
    .option('--host-key <FILE>', "made if it is missing (default: in the user's data folder)")
    .option('--authorized-keys <FILE>', 'admit the holders of these public keys')
    .option('--password-file <FILE>', 'admit those who know the password on its first line')
    .option('--public', 'admit anyone, on an address that other machines can reach')
    .option('--max-viewers <N>', `default: ${DEFAULT_LIMITS.viewers}`)
    .option('--login-timeout <SECONDS>', `default: ${DEFAULT_LIMITS.loginSeconds}`)
    .option(
      '--idle-timeout <SECONDS>',
      `with no key and nothing moving, or no answer (default: ${DEFAULT_LIMITS.idleSeconds})`,
    )
    .action(serve);
  addExamples(addPlayFlags(addTalkFlags(command)), [
    'serve fig12 --algo LSS,aLSS',
    'serve --host 0.0.0.0 --authorized-keys class.pub',
    'serve jar --walk --host 0.0.0.0 --public --out room.csv',
    'serve --broadcast --demo --host 0.0.0.0 --public',
  ]);
}

async function serve(source: string | undefined, flags: Flags): Promise<void> {
  const stray = ['loop', 'scene', 'load'].find((name) => flags[name] && !flags.demo);
  if (stray) throw new InputError(`--${stray} goes with --demo.`);
  if (flags.demo && source !== undefined) throw new InputError('give a LEVEL or --demo, not both.');
  if (flags.out !== undefined && !flags.walk && !(flags.broadcast && flags.demo)) {
    throw new InputError('--out goes with --walk, or with --broadcast --demo.');
  }
  if (flags.walk) return serveRounds(source ?? 'fig12', flags);
  if (flags.demo) {
    const { loadTalkArgument } = await import('../talk-argument.js');
    const talk = await loadTalkArgument(flags.demo === true ? undefined : flags.demo, flags);
    return flags.broadcast ? (await import('../presenter.js')).presentTalk(talk, flags) : serveEach(talk, flags);
  }
  if (source === undefined && !flags.broadcast) return serveEach(undefined, flags);
  const scene = (await readPlayFlags(flags))(loadLevelArgument(source ?? 'fig12', flags));
  if (flags.broadcast) return (await import('../presenter.js')).presentRun(scene, flags);
  return serveEach({ scene }, withoutEndpoints(flags));
}

/** A start or goal is meant for LEVEL, not for the other levels that people may pick. */
function withoutEndpoints(flags: Flags): Flags {
  return { ...flags, start: undefined, goal: undefined };
}

/** Each viewer has a screen of their own, and this terminal has the log. */
async function serveEach(feature: { scene: Scene } | TalkArgument | undefined, flags: Flags): Promise<void> {
  const { ownRuns } = await import('../../ssh/programme.js');
  const { startServer } = await import('../start-server.js');
  const sceneFor = await readPlayFlags(flags);
  const bundled = new Map([...bundledLevels()].map(([name, level]) => [name, sceneFor(level)]));
  const stopped = untilSignal();
  const { server, command, summary } = await startServer(flags, ownRuns(bundled, sceneFor, feature), warn);
  try {
    // In one write, so that a reader who takes the first line and goes does not end the server.
    print(...summary, `Pick a level:  ${command.replace(/\S+$/, 'fig12@$&')}`, 'Ctrl-C stops the server.');
    await stopped;
  } finally {
    await server.stop();
  }
}

async function serveRounds(source: string, flags: Flags): Promise<void> {
  const { presentRounds } = await import('../presenter.js');
  const marked = (scene: Scene): Scene => (flags.algo === undefined ? withLrta(scene) : scene);
  const scene = marked((await readWalkFlags(flags))(loadLevelArgument(source, flags)));
  const sceneFor = await readWalkFlags(withoutEndpoints(flags));
  await presentRounds(scene, (level) => marked(sceneFor(level)), flags);
}

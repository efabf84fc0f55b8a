import { type Command, Option } from 'commander';
import { bundledLevels } from '../../files/levels.js';
import { untilSignal } from '../../files/signals.js';
import { InputError } from '../../formats/input-error.js';
import { Player } from '../../playback/player.js';
import { withLrta } from '../../playback/replay.js';
import { Room } from '../../playback/room.js';
import type { Scene } from '../../playback/scene.js';
import { DEFAULT_LIMITS } from '../../ssh/limits.js';
import type { ServerOptions } from '../../ssh/server-options.js';
import type { Hall } from '../../tui/room-screen.js';
import type { Host, Screen } from '../../tui/screen.js';
import { loadLevelArgument } from '../level-argument.js';
import { print, warn } from '../output.js';
import { addPlayFlags, addTalkFlags, readLook, readPlayFlags, readWalkFlags } from '../play-flags.js';
import { addExamples, type Flags, flag, LEVEL_HELP } from '../run-flags.js';
import type { TalkArgument } from '../talk-argument.js';

const INVITATION_MS = 10_000;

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
    return flags.broadcast ? broadcastTalk(talk, flags) : serveEach(talk, flags);
  }
  if (source === undefined && !flags.broadcast) return serveEach(undefined, flags);
  const scene = (await readPlayFlags(flags))(loadLevelArgument(source ?? 'fig12', flags));
  // A start or goal is meant for LEVEL, not for the levels that a user name may pick.
  return flags.broadcast ? broadcastRun(scene, flags) : serveEach({ scene }, withoutEndpoints(flags));
}

function withoutEndpoints(flags: Flags): Flags {
  return { ...flags, start: undefined, goal: undefined };
}

/** Each viewer has a screen of their own, and this terminal has the log. */
async function serveEach(feature: { scene: Scene } | TalkArgument | undefined, flags: Flags): Promise<void> {
  const [{ ownRuns }, { startServer }] = await Promise.all([
    import('../../ssh/programme.js'),
    import('../server-flags.js'),
  ]);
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

async function broadcastRun(scene: Scene, flags: Flags): Promise<void> {
  const { broadcast } = await import('../../ssh/programme.js');
  const [{ Lead }, { PlayScreen }] = await Promise.all([
    import('../../tui/camera.js'),
    import('../../tui/play-screen.js'),
  ]);
  const [player, lead] = [new Player(scene), new Lead()];
  await present(flags, new Room(), broadcast(player, lead), (host, hall, badge) => {
    invite(player, hall);
    return new PlayScreen(host, player, { lead, badge });
  }).finally(() => player.close());
}

async function broadcastTalk(argument: TalkArgument, flags: Flags): Promise<void> {
  const [{ broadcast }, { onStage }] = await Promise.all([
    import('../../ssh/programme.js'),
    import('../talk-argument.js'),
  ]);
  const [{ Lead }, { TalkScreen }] = await Promise.all([
    import('../../tui/camera.js'),
    import('../../tui/talk-screen.js'),
  ]);
  const [room, lead] = [new Room(), new Lead()];
  await onStage({ ...argument, room }, ({ talk, mistake }) =>
    present(flags, room, broadcast(talk, lead, room), (host, hall, badge) => {
      invite(talk, hall);
      return new TalkScreen(host, talk, { lead, badge, mistake, hall });
    }),
  );
}

async function serveRounds(source: string, flags: Flags): Promise<void> {
  const [{ seats }, { RoomScreen }] = await Promise.all([
    import('../../ssh/programme.js'),
    import('../../tui/room-screen.js'),
  ]);
  const marked = (scene: Scene): Scene => (flags.algo === undefined ? withLrta(scene) : scene);
  const scene = marked((await readWalkFlags(flags))(loadLevelArgument(source, flags)));
  const sceneFor = await readWalkFlags(withoutEndpoints(flags));
  const room = new Room();
  await present(
    flags,
    room,
    seats(room),
    (host, hall) => new RoomScreen(host, hall, scene, (level) => marked(sceneFor(level))),
  );
}

/** Says for a while how to connect. */
function invite(show: { readonly notice: string; tell(notice: string): void }, { invitation }: Hall): void {
  const words = `Watch with: ${invitation.command}  Host key: ${invitation.fingerprint}`;
  show.tell(words);
  setTimeout(() => show.notice === words && show.tell(''), INVITATION_MS).unref();
}

/** Serves a room for as long as the presenter's own screen is up in this terminal. */
async function present(
  flags: Flags,
  room: Room,
  screenFor: ServerOptions['screenFor'],
  screen: (host: Host, hall: Hall, badge: () => string) => Screen,
): Promise<void> {
  const [{ startServer }, { RoundFile }] = await Promise.all([
    import('../server-flags.js'),
    import('../round-file.js'),
  ]);
  const { openKeyboard, showLocally } = await import('../../tui/local-terminal.js');
  const keyboard = openKeyboard(
    `--${flags.walk ? 'walk shows the whole room' : 'broadcast shows the room what you play'} in it.`,
  );
  const file = flag(flags, 'out', (path) => new RoundFile(path));
  if (file) room.on('result', (result) => file.add(result));
  let presenter: Host | undefined;
  // A line of log would spoil the screen, and holds a client's text. The screen counts the viewers instead.
  const { server, summary, ...invitation } = await startServer(flags, screenFor, () => presenter?.redraw());
  const hall = { room, invitation, trouble: () => file?.trouble ?? '' };
  const first = (host: Host): Screen => {
    presenter = host;
    return screen(host, hall, () => `${server.viewers} watching`);
  };
  try {
    print(...summary);
    await showLocally(keyboard, first, readLook(flags));
  } finally {
    room.closeRound();
    await server.stop();
    file?.close();
  }
}

import { lookup } from 'node:dns/promises';
import { hostname } from 'node:os';
import { bundledLevels } from '../files/levels.js';
import { readText } from '../files/read-text.js';
import { untilSignal } from '../files/signals.js';
import { InputError, quote } from '../formats/input-error.js';
import { decimalNumber, wholeNumber } from '../formats/values.js';
import { Player } from '../playback/player.js';
import type { Scene } from '../playback/scene.js';
import { type Credentials, checkExposure } from '../ssh/access.js';
import { parseAuthorizedKeys } from '../ssh/authorized-keys.js';
import { loadHostKey } from '../ssh/host-key.js';
import { DEFAULT_LIMITS, LARGEST_WINDOW, type Limits } from '../ssh/limits.js';
import { broadcast, ownRuns } from '../ssh/programme.js';
import { type ServerOptions, WatchServer } from '../ssh/server.js';
import type { Talk } from '../talk/talk.js';
import { Lead } from '../tui/camera.js';
import { openKeyboard, showLocally } from '../tui/local-terminal.js';
import { PlayScreen, type PlayScreenOptions } from '../tui/play-screen.js';
import type { Host, Screen } from '../tui/screen.js';
import { TalkScreen } from '../tui/talk-screen.js';
import { loadLevelArgument, printNote } from './level-argument.js';
import { print, warn } from './output.js';
import { readLook, readPlayFlags } from './play-flags.js';
import { type Flags, flag } from './run-flags.js';
import { loadTalkArgument, onStage, type TalkArgument } from './stage.js';

const INVITATION_MS = 10_000;
const DSA_NOTE =
  'the host key is DSA, which plain ssh refuses and OpenSSH 10 cannot use at all. Give --host-key a new file name.';

/** `rtsim serve`. It is apart from its command because ssh2 and blessed are slow to load. */
export async function serve(source: string | undefined, flags: Flags): Promise<void> {
  const feature = await readFeature(source ?? (flags.broadcast && !flags.demo ? 'fig12' : undefined), flags);
  if (flags.broadcast && feature) return present(feature, flags);

  // A start or goal is meant for LEVEL, not for the levels that a user name may pick.
  const sceneFor = await readPlayFlags(source ? { ...flags, start: undefined, goal: undefined } : flags);
  const bundled = new Map([...bundledLevels()].map(([name, level]) => [name, sceneFor(level)]));
  const stopped = untilSignal();
  const { server, command, summary } = await start(flags, ownRuns(bundled, sceneFor, feature), warn);
  try {
    // In one write, so that a reader who takes the first line and goes does not end the server.
    print(...summary, `Pick a level:  ${command.replace(/\S+$/, 'fig12@$&')}`, 'Ctrl-C stops the server.');
    await stopped;
  } finally {
    await server.stop();
  }
}

/** Shows the presenter's own screen, and the same run or talk to all who connect. */
async function present(feature: { scene: Scene } | TalkArgument, flags: Flags): Promise<void> {
  const keyboard = openKeyboard('--broadcast shows the room what you play in it.');
  const lead = new Lead();
  const air = async (
    show: Player | Talk,
    screen: (host: Host, options: PlayScreenOptions) => Screen,
  ): Promise<void> => {
    // A line of log would spoil the screen; the header counts the viewers instead.
    const log = (): void => show.tell(show.notice);
    const { server, command, fingerprint, summary } = await start(flags, broadcast(show, lead), log);
    const invitation = `Watch with: ${command}  Host key: ${fingerprint}`;
    show.tell(invitation);
    setTimeout(() => show.notice === invitation && show.tell(''), INVITATION_MS).unref();
    const badge = (): string => `${server.viewers} watching`;
    try {
      print(...summary);
      await showLocally(keyboard, (host) => screen(host, { lead, badge }), readLook(flags));
    } finally {
      await server.stop();
    }
  };
  if ('deck' in feature) {
    return onStage(feature, ({ talk, mistake }) =>
      air(talk, (host, options) => new TalkScreen(host, talk, { ...options, mistake })),
    );
  }
  const player = new Player(feature.scene);
  await air(player, (host, options) => new PlayScreen(host, player, options)).finally(() => player.close());
}

async function readFeature(
  source: string | undefined,
  flags: Flags,
): Promise<{ scene: Scene } | TalkArgument | undefined> {
  const stray = ['loop', 'scene', 'load'].find((name) => flags[name] && !flags.demo);
  if (stray) throw new InputError(`--${stray} goes with --demo.`);
  if (!flags.demo)
    return source === undefined ? undefined : { scene: (await readPlayFlags(flags))(loadLevelArgument(source, flags)) };
  if (source !== undefined) throw new InputError('give a LEVEL or --demo, not both.');
  return loadTalkArgument(flags.demo === true ? undefined : flags.demo, flags);
}

interface Started {
  readonly server: WatchServer;
  readonly command: string;
  readonly fingerprint: string;
  readonly summary: readonly string[];
}

async function start(flags: Flags, screenFor: ServerOptions['screenFor'], log: ServerOptions['log']): Promise<Started> {
  const host = String(flags.host ?? '127.0.0.1');
  const port = flag(flags, 'port', (text) => wholeNumber(text, 0, 65535)) ?? 2222;
  const limits = readLimits(flags);
  const credentials = readCredentials(flags);
  const found = host === '' ? undefined : await lookup(host).catch(() => undefined);
  if (!found) throw new InputError(`--host: ${quote(host)} is no address or known name.`);
  checkExposure(found.address, credentials, flags.public === true);

  const hostKey = loadHostKey(flag(flags, 'host-key', String));
  const server = new WatchServer({ hostKey, credentials, limits, look: readLook(flags), screenFor, log });
  const actualPort = await server.listen(found.address, port);
  if (hostKey.isDsa) printNote(DSA_NOTE);
  const options = hostKey.isDsa ? '-o HostKeyAlgorithms=+ssh-dss ' : '';
  const command = `ssh ${options}-p ${actualPort} ${['0.0.0.0', '::'].includes(found.address) ? hostname() : host}`;
  const login = [credentials.keys && 'key', credentials.password && 'password'].filter(Boolean).join(' or ') || 'none';
  const summary = [
    `Watch with:    ${command}`,
    `Host key:      ${hostKey.fingerprint}`,
    `Login:         ${login}`,
    `Limits:        ${limits.viewers} viewers, ${LARGEST_WINDOW.width}x${LARGEST_WINDOW.height}, ${limits.loginSeconds} s to log in, ${limits.idleSeconds} s idle`,
  ];
  return { server, command, fingerprint: hostKey.fingerprint, summary };
}

function readLimits(flags: Flags): Limits {
  const seconds = (text: string): number => decimalNumber(text, 0.1, 1_000_000);
  return {
    viewers: flag(flags, 'max-viewers', (text) => wholeNumber(text, 1, 10_000)) ?? DEFAULT_LIMITS.viewers,
    loginSeconds: flag(flags, 'login-timeout', seconds) ?? DEFAULT_LIMITS.loginSeconds,
    idleSeconds: flag(flags, 'idle-timeout', seconds) ?? DEFAULT_LIMITS.idleSeconds,
  };
}

function readCredentials(flags: Flags): Credentials {
  const keys = flag(flags, 'authorized-keys', (path) => parseAuthorizedKeys(readText(path), path, printNote));
  const password = flag(flags, 'password-file', (path) => {
    const [first] = readText(path, { onNote: printNote }).split(/[\r\n]/);
    if (first === '') throw new InputError(`the first line of ${path} is empty.`);
    return first;
  });
  return { keys, password };
}

import type { Level } from '../../formats/levels/level.js';
import { Player } from '../../playback/race/player.js';
import type { Scene } from '../../playback/scene.js';
import { Room } from '../../playback/walk/room.js';
import { openKeyboard, runLocalSession } from '../../terminal/io/local-terminal.js';
import type { Screen, ScreenHost } from '../../terminal/io/screen.js';
import { PlayScreen } from '../../terminal/screens/play/play-screen.js';
import { TalkScreen } from '../../terminal/screens/talk/talk-screen.js';
import { PresenterCamera } from '../../terminal/screens/terminal-camera.js';
import { type HostedRoom, RoomScreen } from '../../terminal/screens/walk/room-screen.js';
import { RoomSeats } from '../../terminal/ssh/room-seats.js';
import type { ServerOptions } from '../../terminal/ssh/server-options.js';
import { broadcastScreens, walkers } from '../../terminal/ssh/viewer-screens.js';
import { type TalkArgument, withLiveTalk } from '../arguments/talk-argument.js';
import { type CliFlags, readFlag } from '../flags/flags.js';
import { readAppearanceFlags } from '../flags/play-flags.js';
import { printLines } from '../output/print.js';
import { RoundResultsFile } from './round-results-file.js';
import { startServer } from './start-server.js';

// Shows the presenter's screen in this terminal, while an SSH server serves the audience.

const INVITATION_MS = 10_000;

export async function presentRun(scene: Scene, flags: CliFlags): Promise<void> {
  const [player, presenterCamera] = [new Player(scene), new PresenterCamera()];
  await runPresenterSession(
    flags,
    new RoomSeats(new Room()),
    broadcastScreens(player, presenterCamera),
    (host, hostedRoom, badge) => {
      showInvitation(player, hostedRoom);
      return new PlayScreen(host, player, { presenterCamera, badge });
    },
  ).finally(() => player.close());
}

export async function presentTalk(argument: TalkArgument, flags: CliFlags): Promise<void> {
  const [seats, presenterCamera] = [new RoomSeats(new Room()), new PresenterCamera()];
  await withLiveTalk({ ...argument, room: seats.room }, ({ talk, loadError }) =>
    runPresenterSession(flags, seats, broadcastScreens(talk, presenterCamera, seats), (host, hostedRoom, badge) => {
      showInvitation(talk, hostedRoom);
      return new TalkScreen(host, talk, { presenterCamera, badge, loadError, hostedRoom });
    }),
  );
}

/** Lets the audience walk `scene` first, and then whichever levels the presenter picks. */
export async function presentRounds(scene: Scene, sceneFor: (level: Level) => Scene, flags: CliFlags): Promise<void> {
  const seats = new RoomSeats(new Room());
  await runPresenterSession(
    flags,
    seats,
    walkers(seats),
    (host, hostedRoom) => new RoomScreen(host, hostedRoom, scene, sceneFor),
  );
}

/** Shows for a few seconds how to connect. */
function showInvitation(
  target: { readonly notice: string; setNotice(notice: string): void },
  { invitation }: HostedRoom,
): void {
  const message = `Watch with: ${invitation.command}  Answer "yes" to host key ${invitation.fingerprint}`;
  target.setNotice(message);
  setTimeout(() => target.notice === message && target.setNotice(''), INVITATION_MS).unref();
}

/** Runs the server for as long as the presenter's screen is open in this terminal. */
async function runPresenterSession(
  flags: CliFlags,
  seats: RoomSeats,
  screenFor: ServerOptions['screenFor'],
  createScreen: (host: ScreenHost, hostedRoom: HostedRoom, badge: () => string) => Screen,
): Promise<void> {
  const { room } = seats;
  const keyboard = openKeyboard(
    `--${flags.walk ? 'walk shows all the players' : 'broadcast shows your screen to the viewers'}, so run it in one.`,
  );
  const file = readFlag(flags, 'out', (path) => new RoundResultsFile(path));
  if (file) room.on('result', (result) => file.add(result));
  let presenterHost: ScreenHost | undefined;
  // Log lines are not printed, because they would corrupt the screen and contain text from clients. The screen is
  // redrawn instead, to update its count of viewers.
  const { server, summary, ...invitation } = await startServer(flags, screenFor, () => presenterHost?.redraw(), seats);
  const hostedRoom = { room, invitation, saveError: () => file?.saveError ?? '' };
  const firstScreen = (host: ScreenHost): Screen => {
    presenterHost = host;
    return createScreen(host, hostedRoom, () => `${server.viewerCount} watching`);
  };
  try {
    printLines(...summary);
    await runLocalSession(keyboard, firstScreen, readAppearanceFlags(flags));
  } finally {
    room.closeRound();
    await server.stop();
    file?.close();
  }
}

import type { Level } from '../formats/level.js';
import { Player } from '../playback/player.js';
import { Room } from '../playback/room.js';
import type { Scene } from '../playback/scene.js';
import { broadcast, walkers } from '../ssh/programme.js';
import { RoomSeats } from '../ssh/room-seats.js';
import type { ServerOptions } from '../ssh/server-options.js';
import { Lead } from '../tui/camera.js';
import { openKeyboard, showLocally } from '../tui/local-terminal.js';
import { PlayScreen } from '../tui/play-screen.js';
import { type Hall, RoomScreen } from '../tui/room-screen.js';
import type { Host, Screen } from '../tui/screen.js';
import { TalkScreen } from '../tui/talk-screen.js';
import { type Flags, flag } from './flags.js';
import { print } from './output.js';
import { readLook } from './play-flags.js';
import { RoundFile } from './round-file.js';
import { startServer } from './start-server.js';
import { onStage, type TalkArgument } from './talk-argument.js';

// The presenter's own screen in this terminal, with a server behind it for the room.

const INVITATION_MS = 10_000;

export async function presentRun(scene: Scene, flags: Flags): Promise<void> {
  const [player, lead] = [new Player(scene), new Lead()];
  await present(flags, new RoomSeats(new Room()), broadcast(player, lead), (host, hall, badge) => {
    invite(player, hall);
    return new PlayScreen(host, player, { lead, badge });
  }).finally(() => player.close());
}

export async function presentTalk(argument: TalkArgument, flags: Flags): Promise<void> {
  const [seats, lead] = [new RoomSeats(new Room()), new Lead()];
  await onStage({ ...argument, room: seats.room }, ({ talk, mistake }) =>
    present(flags, seats, broadcast(talk, lead, seats), (host, hall, badge) => {
      invite(talk, hall);
      return new TalkScreen(host, talk, { lead, badge, mistake, hall });
    }),
  );
}

/** The room walks `scene` first, and then whichever levels the presenter picks. */
export async function presentRounds(scene: Scene, sceneFor: (level: Level) => Scene, flags: Flags): Promise<void> {
  const seats = new RoomSeats(new Room());
  await present(flags, seats, walkers(seats), (host, hall) => new RoomScreen(host, hall, scene, sceneFor));
}

/** Says for a while how to connect. */
function invite(show: { readonly notice: string; tell(notice: string): void }, { invitation }: Hall): void {
  const words = `Watch with: ${invitation.command}  Answer "yes" to host key ${invitation.fingerprint}`;
  show.tell(words);
  setTimeout(() => show.notice === words && show.tell(''), INVITATION_MS).unref();
}

/** Serves a room for as long as the presenter's own screen is up in this terminal. */
async function present(
  flags: Flags,
  seats: RoomSeats,
  screenFor: ServerOptions['screenFor'],
  screen: (host: Host, hall: Hall, badge: () => string) => Screen,
): Promise<void> {
  const { room } = seats;
  const keyboard = openKeyboard(
    `--${flags.walk ? 'walk shows the whole room' : 'broadcast shows the room what you play'} in it.`,
  );
  const file = flag(flags, 'out', (path) => new RoundFile(path));
  if (file) room.on('result', (result) => file.add(result));
  let presenter: Host | undefined;
  // A line of log would spoil the screen, and holds a client's text. The screen counts the viewers instead.
  const { server, summary, ...invitation } = await startServer(flags, screenFor, () => presenter?.redraw(), seats);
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

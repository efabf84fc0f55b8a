import { randomInt } from 'node:crypto';
import type { Room } from '../../playback/walk/room.js';
import type { Seat } from '../../playback/walk/round.js';
import type { ScreenHost } from '../io/screen.js';
import { SeatScreen, type SeatScreenOptions } from '../screens/walk/seat-screen.js';
import { VIEWER_HISTORY_LIMITS } from './server-limits.js';
import type { RemoteClient, ResumeCodes } from './server-options.js';

/** Three groups of digits. It also matches a code that was typed with a digit too many or too few. */
const LOOKS_LIKE_CODE = /^\d{2,4}(-\d{2,4}){2}$/;

interface Entry {
  readonly seat: Seat;
  readonly code: string;
  holder?: RemoteClient;
}

/**
 * Gives each connection a seat in a room. A class may share one address and have no keys, so a seat is identified by a
 * random code that only its player is shown.
 */
export class RoomSeats implements ResumeCodes {
  /** By the code's digits, so that the hyphens may be left out. */
  private readonly entries = new Map<string, Entry>();

  constructor(readonly room: Room) {}

  isUnknownCode(user: string): boolean {
    return LOOKS_LIKE_CODE.test(user) && !this.entryOf(user);
  }

  holderOf(user: string): RemoteClient | undefined {
    return this.entryOf(user)?.holder;
  }

  /** Seats a client: in the seat whose code is their user name, or else in a new one. */
  screenFor(host: ScreenHost, user: string, client: RemoteClient, options: SeatScreenOptions): SeatScreen {
    const entry = this.entryOf(user) ?? this.addEntry();
    const { seat, code } = entry;
    const screen = new SeatScreen(host, this.room, seat, {
      ...options,
      history: VIEWER_HISTORY_LIMITS,
      resumeHint: `To rejoin, add -l ${code} to ssh.`,
      onClose: () => {
        entry.holder = client.onPresence = undefined;
      },
    });
    entry.holder = client;
    client.onPresence = (isPresent) => screen.setPresent(isPresent);
    // In a talk with no round under way, the code would mean nothing to the viewer yet.
    if (this.room.round) client.print(`you are ${seat.name}. To resume your walk, add -l ${code} to ssh.`);
    return screen;
  }

  private entryOf(user: string): Entry | undefined {
    return this.entries.get(user.replaceAll('-', ''));
  }

  private addEntry(): Entry {
    const groups = Array.from({ length: 3 }, () => randomInt(100, 1000));
    if (this.entries.has(groups.join(''))) return this.addEntry();
    const entry = { seat: this.room.newSeat(), code: groups.join('-') };
    this.entries.set(groups.join(''), entry);
    return entry;
  }
}

import { beforeEach, expect, test, vi } from 'vitest';
import { createScene } from '../../../src/playback/scene.js';
import { Room } from '../../../src/playback/walk/room.js';
import { ABSENT_AFTER_MS, PROBE_MS, Presence } from '../../../src/terminal/ssh/presence.js';
import { RoomSeats } from '../../../src/terminal/ssh/room-seats.js';
import { setupOf } from '../../support/levels.js';

beforeEach(() => vi.useFakeTimers());

test('a silent player is not counted, and walks on when their connection answers again', () => {
  const room = new Room();
  const scene = createScene(setupOf('fig12', {}));
  const round = room.openRound(scene);
  const client = { print() {} };
  const screen = new RoomSeats(room).screenFor({ redraw() {} }, 'guest', client, {});
  const presence = new Presence(vi.fn(), (isPresent) => client.onPresence(isPresent));
  round.start();
  screen.handleKey('j');
  vi.advanceTimersByTime(ABSENT_AFTER_MS - 1);
  expect(round.walkers).toHaveLength(1);
  vi.advanceTimersByTime(1);
  expect(round.walkers).toHaveLength(0);
  presence.heard();
  for (const key of 'hhk') screen.handleKey(key);
  expect(round.results).toMatchObject([{ status: 'solved', moves: 4 }]);

  vi.advanceTimersByTime(ABSENT_AFTER_MS);
  const next = room.openRound(scene);
  next.start();
  expect(next.walkers).toHaveLength(0);
  presence.heard();
  for (const key of 'jhhk') screen.handleKey(key);
  expect(next.results).toMatchObject([{ player: 'brave otter', status: 'solved' }]);
  room.closeRound();
});

test('a probe pings, and reports once whether an answer came in time', () => {
  const [ping, report] = [vi.fn(), vi.fn()];
  const presence = new Presence(ping, vi.fn());
  presence.probe(report);
  presence.heard();
  presence.probe(report);
  vi.advanceTimersByTime(PROBE_MS);
  presence.heard();
  expect([ping.mock.calls.length, report.mock.calls]).toEqual([2, [[true], [false]]]);
});

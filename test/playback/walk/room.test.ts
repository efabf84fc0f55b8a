import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { RoundResultsFile } from '../../../src/cli/serve/round-results-file.js';
import { createScene } from '../../../src/playback/scene.js';
import { Room } from '../../../src/playback/walk/room.js';
import { MAX_WALK_MOVES, MOST_ABSENT } from '../../../src/playback/walk/round.js';
import { WALK_KEYS } from '../../../src/playback/walk/walk-keys.js';
import { walkerName } from '../../../src/playback/walk/walker-name.js';
import { buildCostDistribution } from '../../../src/render/model/walk/cost-distribution.js';
import { createTheme } from '../../../src/render/text/theme.js';
import { drawProgress, drawRoundInvitation, drawRoundResult } from '../../../src/render/text/walk/round-frame.js';
import { SeatScreen } from '../../../src/terminal/screens/walk/seat-screen.js';
import { setupOf } from '../../support/levels.js';
import { scratchFolder } from '../../support/process.js';
import { eventually, textOf } from '../../support/terminal.js';

const THEME = createTheme({ colours: 256, glyphs: 'unicode' });
const SMALL = { width: 80, height: 24 };
const PHONE = { width: 40, height: 20 };
const INVITATION = { command: 'ssh -p 2222 127.0.0.1', fingerprint: 'SHA256:x' };
const VIEW = { hints: [], invitation: INVITATION };

function opened(source = 'fig12', flags = { algo: 'LSS,aLSS' }) {
  const room = new Room();
  const round = room.openRound(createScene(setupOf(source, flags)));
  onTestFinished(() => room.closeRound());
  /** Someone makes these moves. By default they join now, which is late if anyone has moved. */
  const walker = (keys = '', seat = room.join()) => {
    for (const key of keys) round.walks.get(seat).step(WALK_KEYS.get(key).offset);
    return seat;
  };
  /** Everyone joins in time, and then each makes their moves. */
  const walkers = (...routes) => routes.map(() => room.join()).map((seat, i) => walker(routes[i], seat));
  round.start();
  return { room, round, walker, walkers };
}

test('each walk gets one result as it ends, and leavers and onlookers hold up no one', () => {
  const { room, round, walker, walkers } = opened();
  const rows = [];
  room.on('result', ({ player, status, cost }) => rows.push([player, status, cost].join()));
  const [slow] = walkers('kjjhhk', 'jhhk', 'k', '');
  room.leave(slow);
  room.leave(walker('kk'));
  room.leave(walker());
  round.walks.get(walker('j')).giveUp();
  expect(textOf(drawProgress(round, VIEW, { width: 80, height: 16 }, THEME))).toContain('2 of 5 arrived');
  round.end();
  room.leave(walker());
  room.closeRound();
  expect(rows).toEqual([
    'brave otter,solved,6',
    'calm heron,solved,4',
    'lucky walrus,gave-up,1',
    'eager lynx,unfinished,1',
    'jolly robin,left,2',
  ]);
  expect([round.best.name, room.openRound(round.scene).number, room.round.walks.size]).toEqual(['calm heron', 2, 4]);
});

test('no two players have one name', () => {
  expect(new Set(Array.from({ length: 3000 }, (_, place) => walkerName(place))).size).toBe(3000);
});

test("one person's moves, coming and going redraw nobody else's screen", () => {
  const { room, walker } = opened();
  const host = { redraw: vi.fn() };
  new SeatScreen(host, room, room.newSeat());
  host.redraw.mockClear();
  room.leave(walker('jhhk'));
  expect(host.redraw).not.toHaveBeenCalled();
});

test('a flood moves neither the heat nor the axis far, and is stopped', async () => {
  const { round, walkers } = opened();
  walkers('jhhk', 'kjjhhk', `${'kj'.repeat(20_000)}jhhk`, 'kj'.repeat(MAX_WALK_MOVES));
  expect(round.results.at(-1)).toMatchObject({ status: 'limit', moves: MAX_WALK_MOVES });
  expect(Math.max(...round.visitCounts.values())).toBeLessThanOrEqual(11);
  await eventually(() => expect(round.algorithmPlayer.seek).toBe(undefined));
  expect(buildCostDistribution(round).axis.to).toBeLessThan(2000);
});

test('the projector shows no wall while people walk, near or far', () => {
  for (const [width, height] of [
    [12, 6],
    [300, 200],
  ]) {
    const [one, other] = ['.', '#'].map((rest) => {
      const rows = Array.from({ length: height }, (_, y) => (['S...', '....'][y] ?? '').padEnd(width, rest));
      const { round, walker } = opened(rows.with(-1, `${rows.at(-1).slice(1)}G`), {});
      walker('ll');
      return [drawRoundInvitation, drawProgress].map((draw) => draw(round, VIEW, SMALL, THEME));
    });
    expect(one).toEqual(other);
  }
});

test.each([{}, { known: true }])('until the round ends, the projector is the same whatever the routes: %j', (flags) => {
  const [one, other] = [
    ['jhhk', 'jh'],
    ['kkjjjhhk', 'kkkkl'],
  ].map((routes) => {
    const { round, walkers } = opened('fig12', flags);
    walkers(...routes);
    return [SMALL, { width: 160, height: 48 }].map((size) => drawProgress(round, VIEW, size, THEME));
  });
  expect(one).toEqual(other);
  expect(textOf(drawProgress(opened().round, VIEW, SMALL, THEME))).toContain('answer "yes"');
});

test('the projector names who has arrived and who is walking, and shortens a long list', () => {
  const { round, walkers } = opened();
  walkers('jhhk', ...Array(199).fill('k'));
  const text = textOf(
    drawProgress(round, VIEW, { width: 60, height: 16 }, createTheme({ colours: 0, glyphs: 'ascii' })),
  );
  expect(text.replace(/\s+/g, ' ')).toMatch(/Arrived: brave otter Walking: calm heron, .* and 1\d\d more Join: ssh/);
});

test('the join screen says how to answer the host-key question', () => {
  for (const size of [SMALL, PHONE])
    expect(textOf(drawRoundInvitation(opened().round, VIEW, size, THEME))).toMatch(/answer "yes"[\s\S]*SHA256:x/);
});

test('a player who comes back resumes their walk, with one result and their rank', () => {
  const { room, round, walker, walkers } = opened();
  const [dropped, other] = walkers('kjj', 'k');
  room.leave(dropped);
  expect([round.walkers, round.results]).toEqual([[other], []]);
  walker('hhk', room.join(dropped));
  expect(round.results).toMatchObject([{ player: 'brave otter', status: 'solved', moves: 6 }]);
});

test('a player who starts again under a new name cannot win', () => {
  const { room, round, walker, walkers } = opened();
  const [dropped, honest] = walkers('jhh', 'kjjhhk');
  room.leave(dropped);
  const again = walker('jhhk');
  round.end();
  expect(round.results.map(({ status, cost }) => `${status} ${cost}`)).toEqual(['solved 6', 'solved-late 4', 'left 3']);
  expect(round.best).toMatchObject({ name: 'calm heron', cost: 6 });
  expect(buildCostDistribution(round, honest)).toMatchObject({ costs: [6], median: 6 });
  expect(buildCostDistribution(round, honest).summaries).toEqual(
    expect.arrayContaining(['Nobody did better than you', '1 late, not ranked']),
  );
  expect(buildCostDistribution(round, again).summaries[0]).toBe('You joined late');
});

test('only so many walks are kept for absent players, and the earliest are not pushed out', () => {
  const { room, round, walker } = opened();
  const seats = Array.from({ length: MOST_ABSENT + 2 }, () => walker('k'));
  for (const seat of seats) room.leave(seat);
  expect([round.walks.size, round.walks.has(seats[0]), round.results.length]).toEqual([MOST_ABSENT, true, 2]);
});

test.each([
  ['LSS,aLSS,daLSS', 'fig12', [/LSS\S* 12/, /daLSS\S* 190/, /G.*S/]],
  ['LSS,aLSS,daLSS,RTAA,aRTAA,daRTAA', 'fig12', [/RTAA\S* 12/, /daRTAA\S* 190/, '3 beat daRTAA*']],
  ['LSS,aLSS,daLSS,RTAA,aRTAA,daRTAA', ['.#.', 'G#S', '...'], []],
])('the results of %s are whole at 40 × 20', async (algo, source, wanted) => {
  const { round, walkers } = opened(source, { algo });
  const [, seat] = walkers('jhhk', 'kjjhhk', `${'kj'.repeat(8)}jhhk`, 'k');
  round.end();
  await eventually(() => expect(round.algorithmPlayer.seek).toBe(undefined));
  const text = textOf(drawRoundResult(round, { ...VIEW, seat }, PHONE, THEME));
  const figures = ['3 of 4 arrived', 'Median 6', 'Best 4, brave otter', 'optimal 4', 'you 6', 'moves'];
  for (const words of [...figures, ...buildCostDistribution(round, seat).summaries, ...wanted])
    expect(text).toMatch(words);
  for (const { cost } of buildCostDistribution(round).references) expect(text).toMatch(new RegExp(`\\S ${cost}\\b`));
});

test('the result marks the optimum, each algorithm and the one who looks', async () => {
  const { round, walkers } = opened('fig12', { algo: 'LSS,LRTA,aLSS' });
  const [, seat] = walkers('jhhk', 'kjjhhk', `${'kj'.repeat(8)}jhhk`, 'k');
  round.end();
  await eventually(() => expect(round.algorithmPlayer.seek).toBe(undefined));
  const text = textOf(drawRoundResult(round, { ...VIEW, seat }, SMALL, THEME));
  const wanted = ['3 of 4 arrived', 'Median 6', 'Best 4, brave otter', '1 did better than you', '3 beat aLSS-LRTA*'];
  for (const words of [...wanted, 'optimal 4', 'you 6', 'LSS-LRTA*, LRTA* 12', 'aLSS-LRTA* 190'])
    expect(text).toContain(words);
  // On a large screen the figures are in large letters, and every name stays plain text.
  const large = textOf(drawRoundResult(round, VIEW, { width: 160, height: 48 }, THEME));
  expect(large).not.toMatch(/Median|arrived/);
  for (const words of ['Best walker: brave otter', 'optimal 4', 'aLSS-LRTA* 190']) expect(large).toContain(words);
});

test.each([
  ['that nobody finished', 'fig12', {}],
  ['with no path', ['S.#G'], {}],
  ['that starts on its goal', 'fig12', { start: 'E1' }],
])('a round %s is drawn at any size', (_, source, flags) => {
  const { round, walker } = opened(source, flags);
  const seat = walker('l');
  const sizes = [1, 9, 31, 80, 300].flatMap((width) => [1, 5, 13, 100].map((height) => ({ width, height })));
  const isWhole = (frame) => expect(textOf(frame)).not.toMatch(/NaN|undefined|inf/i);
  for (const size of sizes)
    for (const draw of [drawRoundInvitation, drawProgress]) isWhole(draw(round, VIEW, size, THEME));
  round.end();
  for (const size of sizes) isWhole(drawRoundResult(round, { ...VIEW, seat }, size, THEME));
});

describe('the results file', () => {
  const RESULT = {
    began: 'now',
    round: 1,
    level: '=a,"b"',
    player: 'x',
    status: 'left',
    moves: 2,
    cost: 1 + Math.SQRT2,
    optimal: Infinity,
    seconds: 1,
  };
  const rowsIn = (path) => parse(readFileSync(path), { columns: true });

  test('is added to, keeps a name as text, and never takes over another file', () => {
    const path = join(scratchFolder(), 'room.csv');
    for (const _ of [1, 2]) new RoundResultsFile(path).add(RESULT);
    const row = expect.objectContaining({ level: `'=a,"b"`, cost: '2.414214', optimal: '' });
    expect(rowsIn(path)).toEqual([row, row]);
    writeFileSync(path, 'name,mark\n');
    expect(() => new RoundResultsFile(path)).toThrow('does not begin with began,round');
    expect(readFileSync(path, 'utf8')).toBe('name,mark\n');
  });

  test('keeps the next row whole, wherever the file was cut short', () => {
    const path = join(scratchFolder(), 'room.csv');
    new RoundResultsFile(path).add(RESULT);
    const [whole, [row]] = [readFileSync(path, 'utf8'), rowsIn(path)];
    for (let length = 0; length <= whole.length; length++) {
      const kept = whole.slice(0, length);
      const torn = `${path}.${length}`;
      writeFileSync(torn, kept, { flag: 'wx' });
      new RoundResultsFile(torn).add(RESULT);
      expect(readFileSync(torn, 'utf8').slice(0, length)).toBe(kept);
      expect(rowsIn(torn), kept).toEqual(length > whole.indexOf('\n') + 1 ? [expect.anything(), row] : [row]);
    }
  });

  test('loses no row to a disk that goes and comes back', () => {
    const folder = scratchFolder();
    const file = new RoundResultsFile(join(folder, 'room.csv'));
    rmSync(folder, { recursive: true });
    file.add(RESULT);
    expect(file.saveError).toContain('not being saved');
    mkdirSync(folder);
    file.add(RESULT);
    expect([file.saveError, rowsIn(join(folder, 'room.csv')).length]).toEqual(['', 2]);
  });
});

import { describe, expect, test } from 'vitest';
import { createScene } from '../../../src/playback/scene.js';
import { FILL } from '../../../src/render/model/fills.js';
import { styleBackground } from '../../../src/render/text/style.js';
import { createTheme, TRUE_COLOURS } from '../../../src/render/text/theme.js';
import { createSetup } from '../../../src/run/setup.js';
import { loadBundledLevels } from '../../../src/system/files/load-level.js';
import { menuScreenFactory, playScreenFactory } from '../../../src/terminal/screens/screen-factories.js';
import { setupOf } from '../../support/levels.js';
import { eventually, KEY, openScreen, play, sleep } from '../../support/terminal.js';

const WIDE = [`S${'.'.repeat(299)}`, ...Array(98).fill('.'.repeat(300)), `${'.'.repeat(299)}G`];

/** Counts the cells of Figure 12 that are drawn as wall in any of some styles. Each takes 4 × 2 characters. */
function countWalls(screen, styles) {
  const backgrounds = styles.map(styleBackground);
  const isWall = (x, y) => screen.rows[y][x] === '#' && backgrounds.includes(screen.cell(x, y).getBgColor());
  const [, top] = screen.find(' 16 ');
  let count = 0;
  for (let i = 0; i < 14 * 80; i++) count += Number(isWall(i % 80, top + 1 + Math.floor(i / 80)));
  return count / 8;
}

test('Figure 12 plays to a verdict that stays up, and then nothing is written', async () => {
  const screen = openScreen(playScreenFactory(createScene(setupOf('fig12', { algo: 'aLSS' }), { tickRate: 500 })));
  await screen.shows('Goal reached in 190 moves, cost 190: 47.5× the optimal 4.');
  await sleep(100);
  const { output } = screen;
  await sleep(300);
  expect(screen.output).toBe(output);
  expect(screen.rows[0]).toMatch(/Figure 12 · k=1 · optimal 4 · 4-way moves +■ finished/);
  expect(screen.rows[1]).toMatch(/aLSS-LRTA\* +190 moves +at the goal/);
});

test('fog hides what the agent has not sensed, and f reveals it', async () => {
  const screen = play('fig12');
  await screen.shows('@');
  const { fills, light } = createTheme({ colours: 256, glyphs: 'unicode' });
  const counts = () => [countWalls(screen, [light[0].wall]), countWalls(screen, [fills[FILL.hiddenWall]])];
  expect(counts()).toEqual([2, 0]);
  screen.type('f');
  await eventually(() => expect(counts()).toEqual([2, 9]));
});

test('a marked cell has its Δ on a heat colour, and the log gives the reason for avoiding it', async () => {
  const screen = play('fig12', { algo: 'aLSS' });
  screen.type('.....');
  await screen.shows('At A3: B3 and A4 tie at f=8, but B3 is marked, so it takes A4. h(A3) 6→8.');
  expect(screen.cell(...screen.find('^2')).getBgColor()).toBe(124);
  expect(screen.text).toMatch(/optimal 4[\s\S]*marked 5/);
});

test.each([
  [`${KEY.right}${KEY.right}${KEY.left}`, 'move 1 '],
  ['g120\r', 'move 120 '],
  ['g9999\r', 'move 190 '],
  [`${KEY.end}${KEY.home}`, 'move 0 '],
  ['g2:3\r', /trial 2 +move 3 /],
  ['g2:0\r,', 'move 190 '],
  ['t', 'trial 2'],
  ['++', '30 ticks/s'],
  ['-------', '0.5 ticks/s'],
  ['+'.repeat(20), 'paused · max'],
  ['a', 'daLSS-LRTA*'],
  ['A', ' LSS-LRTA*'],
  ['kkK', 'k=2'],
  ['aaaaak', 'LRTA* has a fixed lookahead'],
  ['o', /^ h .*32/m],
  ['oo', /^ visits .*8/m],
  ['ooo', 'cost-sensitive depression'],
  ['?', 'next phase of episode'],
  [' ', 'move 2 '],
  [`${KEY.end}r`, 'move 1 '],
])('keys %j show %s', async (keys, wanted) => {
  const screen = play('fig12', { algo: 'aLSS' });
  await screen.shows('paused');
  screen.type(keys);
  await screen.shows(wanted);
  expect(screen.xterm.buffer.active.type).toBe('alternate');
});

test('n goes through an episode with g, h and f in the cells', async () => {
  const screen = play('fig12', { algo: 'aLSS' }, { width: 160, height: 48 });
  for (const sentence of [
    'Expand 1 of 1: E3, g=0 h=2 f=2. Best of 2 in Open: D3, f=4.',
    'Select: D3 and F3 tie at f=4; the tie order takes D3.',
    'Learn: h(E3) 2→4.',
  ]) {
    screen.type('n');
    await screen.shows(sentence);
  }
  expect(screen.text).toMatch(/g 1.*\n.*h 3.*\n.*f 4[\s\S]*h2→4/);
  screen.type(',');
  await eventually(() => expect(screen.text).not.toContain('Learn:'));
  expect(screen.text).toMatch(/move 0 /);
});

test('n keeps the symbols of the agent and of Open in small cells whose f has two digits', async () => {
  const screen = play('u-trap', {}, { width: 80, height: 24 });
  screen.type('n');
  await screen.shows('Expand 1 of 1: D2');
  expect(screen.text).toMatch(/○g1 @g0 ○g1.*\n.*f15 f13 f13/);
});

test('look mode tells of a cell, by keys and by mouse', async () => {
  const screen = play('fig12');
  screen.type('.xj');
  await screen.shows('E3: h₀=2 h=4 Δ=2, true distance 4, marked, 1 visit, sensed.');
  screen.type(`${KEY.right}`);
  await screen.shows('E4: wall, sensed.');
  const [x, y] = screen.find('16');
  screen.click(x, y + 1);
  await screen.shows('A16: h₀=19 h=19 Δ=0, true distance 21, unmarked, 0 visits, not sensed.');
});

test('a click on the timeline seeks', async () => {
  const screen = play('fig12');
  await screen.shows('─ 190');
  screen.click(...screen.find('─ 190'));
  await screen.shows('move 190 ');
});

test('a race fits two whole panes of Figure 12, jumps to the parting, and ends with the verdict', async () => {
  const screen = play('fig12', { algo: 'LSS,aLSS' });
  screen.type('d');
  await screen.shows('move 5 ');
  expect(screen.text).toMatch(/1 +2 +3 .* 16 [\s\S]*1 +2 +3 .* 16/);
  screen.type(KEY.end);
  await screen.shows('LSS-LRTA* wins by 15.8×: cost 12 against 190 for aLSS-LRTA*.');
  expect(screen.text).toMatch(/ LSS-LRTA\* +12 moves +wins .* aLSS-LRTA\* +190 moves/);
});

test('agents that never part say so', async () => {
  const screen = play('fig12', { algo: 'LSS,RTAA' });
  screen.type('d');
  await screen.shows('The agents never diverge');
});

test.each([
  [['S#G'], {}, 'Unreachable'],
  ['fig12', { 'max-moves': 7 }, 'Stopped at the move limit: 7 moves'],
  ['fig2a', { trials: 'converge' }, /Converged in trial \d+\. Goal reached in 6 moves, cost 6: optimal/],
])('ending %#', async (source, flags, wanted) => {
  const screen = play(source, flags);
  screen.type(KEY.end);
  await screen.shows(wanted);
  expect(screen.rows[0]).toContain('finished');
});

test('a large map scrolls with the agent, pans, and zooms out to the whole', async () => {
  const screen = play(WIDE);
  screen.type('g200\r');
  await screen.shows(/@[\s\S]*move 200/);
  expect(screen.text).toMatch(/G[→↓]/);
  screen.type('\x1b[1;2D'.repeat(4));
  await eventually(() => expect(screen.text).not.toContain('@'));
  screen.type('cm');
  await screen.shows(/S.*@[\s\S]*G[\s\S]*1:4/);
});

test('a long seek shows progress, and Esc stops it without quitting', async () => {
  const trap = [`${'.'.repeat(399)}#G`, ...Array(398).fill(`${'.'.repeat(399)}#.`), `${'.'.repeat(401)}`];
  const screen = play(trap, { algo: 'LSS', start: '398,0' });
  screen.type('g999999999\r');
  await screen.shows(/Seeking: trial 1, move [\d,]+ \(\d+%\)/);
  screen.type('\x1b');
  await screen.shows('paused');
  expect(screen.text).not.toContain('Seeking');
});

test('a resize to 20 × 6 and back gives the same picture', async () => {
  const screen = play('fig12');
  screen.type('g30\r');
  await screen.shows(/move 30[\s\S]*quit/);
  const before = screen.text;
  screen.resize(20, 6);
  await screen.shows(/^ Figure 12[\s\S]*@/);
  screen.resize(80, 24);
  await eventually(() => expect(screen.text).toBe(before));
});

test('with no colour and ASCII only, all still reads', async () => {
  const screen = play('fig12', {}, { colours: 0, glyphs: 'ascii' });
  screen.type('g30\r');
  await screen.shows(/\^2[\s\S]*@[\s\S]*dh [\s\S]*quit/);
  expect(screen.output).not.toMatch(/[^\0-~]/);
  expect(screen.output).not.toMatch(/\[(\d+;)*(3[0-8]|4[0-8]|9\d)(;\d+)*m/);
});

test('T turns the page from dark to light, in 24-bit colour where the terminal has it', async () => {
  const screen = play('fig12', {}, { colours: TRUE_COLOURS });
  const page = () => [screen.cell(79, 10).isBgRGB(), screen.cell(79, 10).getBgColor()];
  await eventually(() => expect(page()).toEqual([true, 0x0d1015]));
  screen.type('T');
  await eventually(() => expect(page()).toEqual([true, 0xffffff]));
});

test('the trail is on, P takes it away, and p adds the optimal path', async () => {
  const screen = play('fig12', { algo: 'aLSS' });
  screen.type('g70\r');
  await screen.shows(/━━ route +── detours/);
  screen.type('Pp');
  await screen.shows('══ optimal');
  expect(screen.rows.slice(0, -3).join('')).not.toMatch(/[│━┃]/);
});

test("a level's name stays text", async () => {
  const screen = play(['name: {a,b}{red-fg}\x1b[2J\u009b日本', 'about: \x1b]0;x\x07hi', 'S.G']);
  await screen.shows(/\{a,b\}\{red-fg\}\ufffd\[2J\ufffd日本 · k=1.* paused[\s\S]*\ufffd\]0;x\ufffdhi/);
  expect(screen.output).not.toContain('\x07');
});

describe.each(['q', '\x03', '?q', 'g1q', 'xq'])('%j', (keys) => {
  test('restores the terminal', async () => {
    const screen = play('fig12');
    await screen.shows('quit');
    screen.type(keys);
    await screen.session.ended;
    await eventually(() => expect(screen.isRestored).toBe(true));
  });
});

test('the menu plays the chosen level, and Backspace comes back', async () => {
  const screen = openScreen(
    menuScreenFactory([...loadBundledLevels().values()], (level) => createScene(createSetup(level))),
  );
  screen.type(`${KEY.down}${KEY.down}`);
  await screen.shows(/▶ Figure 12[\s\S]*long way round/);
  screen.type('\r');
  await screen.shows(/Figure 12 · .*\n daRTAA\*/);
  screen.type('\x7f');
  await screen.shows('choose a level');
});

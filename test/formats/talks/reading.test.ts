import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { RUN_END } from '../../../src/playback/moment.js';
import { outlineSlide } from '../../../src/playback/talk/outline.js';
import { createSetup } from '../../../src/run/setup.js';
import { loadAlgorithm } from '../../../src/system/modules/load-algorithm.js';
import { runRtsim } from '../../support/commands.js';
import { scratchFolder } from '../../support/process.js';
import { deckOf, fenced, sceneIn } from '../../support/talks.js';

const said = ({ slides }) => slides.map((slide) => [slide.title, ...outlineSlide(slide)]);
const where = ({ stops }) => stops.map(({ at }) => (at === RUN_END ? 'end' : `${at.trial}:${at.move}+${at.steps}`));
const RACE = 'level: fig12\nalgo: LSS, aLSS\n';

describe('Markdown', () => {
  test('--- parts slides, even right below text, but not in code or a comment', async () => {
    const deck = await deckOf(
      '# One\nText\n---\nTwo\n-----\n```\n---\n```\n<!--\n\n---\n-->\n\n---\n\n---\n- x\n---\n',
    );
    expect(said(deck)).toEqual([
      ['One', 'Text'],
      ['Two', '---'],
      ['', '- x'],
    ]);
    expect(deck.slides.map(({ cover }) => cover)).toEqual([true, false, false]);
  });

  test('comments are notes wherever they stand, and other HTML is text', async () => {
    const text =
      '## A <!-- 1 -->\n<b>x</b> <!-- 2 --> `<!-- code -->`\n- y\n  <!-- 3\n\n  4 -->\n\n    <!-- 5 --> z\n\n---\n<!-- 6 -->';
    const deck = await deckOf(text);
    expect(said(deck)).toEqual([['A', '<b>x</b> <!-- code -->', '- y', '  z']]);
    expect(deck.slides[0].notes).toEqual(['1', '2', '3', '4', '5', '6']);
  });

  test("emphasis is kept, the algorithms' stars are not taken for it, and no control character survives", async () => {
    const [{ blocks }] = (await deckOf('A*, LRTA* and RTAA*: **b** *i* [w](http://a.b/é) \x1b[2J&#27;')).slides;
    expect(blocks[0].text.filter(({ bold, italic }) => bold || italic)).toEqual([
      { text: 'b', bold: true },
      { text: 'i', italic: true },
    ]);
    expect(blocks[0].text.map(({ text }) => text).join('')).toBe(
      'A*, LRTA* and RTAA*: b i w (http://a.b/é) \ufffd[2J\ufffd',
    );
  });

  test('front matter makes a cover, and what cannot be shown gets a note', async () => {
    const deck = await deckOf('---\ntitle: "T"\nauthor: Us\ntheme: x\n---\n\n![a map](m.png)');
    expect(said(deck)).toEqual([
      ['T', 'Us'],
      ['', '[a map]'],
    ]);
    expect(deck.warnings.join('\n')).toMatch(
      /a\.md:4:1: "theme" is not used.\n.*a\.md:7:1: this picture is left out: .*m\.png: no such file/,
    );
  });

  test.each([
    'algo: LSS\ncaption: Round\n  the wall\n\n  S#G\n  ...',
    'level:\n  S#G\n  ...\ncaption: Round the wall',
    'name: Pasted\n; From a level.\nS#G\n...\n\ncaption: Round the wall',
  ])('a level may be drawn in its scene: %j', async (lines) => {
    const { setup, caption } = await sceneIn(lines);
    expect([setup.optimal, caption]).toEqual([4, 'Round the wall']);
  });

  test.each(['|', '>', '>-'])('a caption may begin with %s, as in YAML', async (sign) => {
    const lines = `level: mine.txt\ncaption: ${sign}\n  Two\n  lines`;
    expect((await sceneIn(lines)).caption).toBe('Two lines');
    expect((await deckOf(lines, 'a.talk')).slides[0].scene.caption).toBe(`${sign} Two lines`);
  });

  test('a paragraph beside a scene is its caption', async () => {
    expect(said(await deckOf(`## T\n\nIt takes {moves}.\n\n${fenced('level: mine.txt')}`))).toEqual([
      ['T', 'Mine (daRTAA*): It takes 3.'],
    ]);
  });

  test.each([
    [`# A\n\n${fenced('level: fig13')}`, /a\.md:4:8: no file or bundled level/],
    [`# A\n\n${fenced('algo: LSS\n\nS..G\n.?.#')}`, /a\.md:7:2: /],
    [fenced('algo: LSS'), /a\.md:1:1: .*draw a grid/],
    [fenced('rtsim play jar --algo LSS'), /a\.md:2:1: a scene is lines of "key: value"/],
    [fenced('algo: LSS\nlevel = jar'), /a\.md:3:1: a scene is lines of "key: value"/],
    [fenced('level: fig12\nlevel: jar'), /a\.md:3:1: a block holds one scene/],
    [fenced('level: fig12') + fenced('level: jar'), /a\.md:4:1: a slide has one scene/],
    [fenced('results: a.csv', 'plot') + fenced('level: fig12'), /a\.md:1:1: a plot cannot share a slide/],
    ['- x\n  ```rtsim\n  level: fig12\n  ```', /a\.md:2:1: a scene cannot be inside a list/],
    ['# A\n```rtsim\nlevel: fig12\n\n---\n# B', /a\.md:2:1: this block has no closing/],
    ['# A\n\n<!-- secret\n\n---\n# B\n<!-- more -->', /a\.md:3:1: this comment has no "-->"/],
    ['# A\nx\ny <!-- one\n\nsecret -->', /a\.md:3:1: this comment has no "-->"/],
    ['a|b\n-|-\n1|2|3', /a\.md:3:1: this row has more cells/],
    [fenced('plot: cost', 'plot'), /a\.md:1:1: a plot needs "results:"/],
    [fenced('results: none.csv', 'plot'), /a\.md:2:10: .*none\.csv/],
    ['<!-- only this -->', /there are no slides/],
  ])('bad talk %# is refused with its line', async (text, message) => {
    await expect(deckOf(text)).rejects.toThrow(message);
  });
});

describe('a scene', () => {
  test('has its stops in order, each with the caption and view that hold from there', async () => {
    const scene = await sceneIn(
      `${RACE}caption: A\npause: 0, 9\nat: end\ncaption: C\nat: parting\n  caption: B\n    more\n  overlay: h\n  zoom: C2 F5\n  look: E3`,
    );
    expect(where(scene)).toEqual(['1:0+0', '1:5+0', '1:9+0', 'end']);
    expect(scene.stops.map(({ caption, display }) => `${caption} ${display.overlay}`)).toEqual([
      'A delta',
      'B more h',
      'B more h',
      'C h',
    ]);
    expect(scene.stops[1].framing).toEqual({ zoom: { left: 1, top: 2, width: 4, height: 4 }, look: [2, 4] });
    expect(scene.stops[2].display).toBe(scene.stops[1].display);
  });

  test.each([
    [`${RACE}from: 7\npause: 190`, ['1:7+0', 'end']],
    [`${RACE}trials: 3\npause: 1:end 2:3`, ['1:0+0', '1:190+0', '2:3+0', 'end']],
    [`${RACE}pause: 2 phases`, ['1:0+0', '1:2+1', '1:2+2', '1:2+3', 'end']],
    [`${RACE}k: 3\nfrom: 0 select`, ['1:0+4', 'end']],
    [`${RACE}pause: overrule, parting learn`, ['1:0+0', '1:4+2', '1:4+3', 'end']],
    ['S#G', ['end']],
    ['level: mine.txt\nfrom: end', ['end']],
  ])('%j stops at %j', async (lines, stops) => {
    expect(where(await sceneIn(lines))).toEqual(stops);
  });

  test.each([
    [RACE, '{aLSS.moves} {lss-lrta*.cost} {optimal} {aLSS.cost/LSS.cost} {2.name} {k}', '190 12 4 15.8 aLSS-LRTA* 1'],
    [`${RACE}from: 0\n`, '{{optimal}} {a,b} {} {7} {move} {at}', '{optimal} {a,b} {} {7} 0 E3'],
    ['level: mine.txt\nalgo: LSS, LSS:k=2\n', '{LSS.k} {LSS:k=2.k} {moves}', '1 2 3'],
  ])('fills in figures from its run', async (lines, caption, filled) => {
    expect((await sceneIn(`${lines}caption: ${caption}`)).caption).toBe(filled);
  });

  test('gives the figures of the trial in which a caption is shown, as run does', async () => {
    const runs = (await runRtsim(['run', 'u-trap', '--algo', 'LSS', '--trials', 'converge', '--json'])).stdout
      .trim()
      .split('\n');
    const moves = runs.map((line) => JSON.parse(line).moves);
    const { stops } = await sceneIn(
      'level: u-trap\nalgo: LSS\ntrials: converge\ncaption: {moves} {trials}\nat: 2:0\ncaption: {moves} {trial}\nat: end\ncaption: {moves}',
    );
    expect(stops.map(({ caption }) => caption)).toEqual([
      `${moves[0]} ${moves.length}`,
      `${moves[1]} 2`,
      `${moves.at(-1)}`,
    ]);
  });

  test.each([
    ['caption: {aLSS.movs}', /:4:10: unknown figure "movs". Did you mean "moves"/],
    ['caption: {daLSS.moves}', /:4:10: in this scene, unknown algorithm "daLSS"/],
    ['caption: {moves}', /differs between the agents/],
    ['caption: {E3}', /double them: \{\{E3\}\}/],
    ['caption: {optimal/move}', /has no value/],
    ['pause: 2:0', /:4:8: the run ends after 1 trial, before trial 2. Set "trials" to 2/],
    ['from: 9\nat: parting', /:5:5: parting comes before 9/],
    ['at: 5\ncaption: a\nat: parting\ncaption: b', /:6:5: an earlier "at:"/],
    ['caption: a\npause: 5\ncaption: b', /:6:1: .*A new one follows a line such as "at: 12"/],
    ['at: soon', /:4:5: at: expected a move/],
    ['at: end select', /no episode begins after move 190/],
    ['look: Z9', /:4:7: look: the cell 8,25 is outside the map/],
    ['zoom: 3', /two corners/],
    ['speed: 4', /:4:1: unknown key "speed". Did you mean "tick-rate"\?$/],
    ['fog: no', /"reveal: yes" shows the true map/],
    ['goal: A1\ngoal: G1', /:5:1: .*Several go on one line, as in "goal: A1 C3"/],
  ])('with %j is refused', async (lines, message) => {
    await expect(sceneIn(RACE + lines)).rejects.toThrow(message);
  });

  test.each(['{optimal}', '{cost/optimal}'])('is refused %s where no goal can be reached', async (figure) => {
    await expect(sceneIn(`S#G\ncaption: ${figure}`)).rejects.toThrow('{optimal} has no value: no path leads');
  });

  test('is refused with only the notes that may be the cause', async () => {
    const level = join(scratchFolder(), 'old.txt');
    const talk = (lines) => deckOf(Buffer.from(`# Café\n\n![a](b.png)\n\n---\n\n${fenced(lines)}`, 'latin1'));
    writeFileSync(level, Buffer.from('name: Café\nS.G', 'latin1'));
    await expect(talk(`level: ${level}\npause: 9`)).rejects.toThrow(/before move 9\.$/);
    await expect(talk('level: fig12\nalgo: é')).rejects.toThrow(/\([^(]*a\.md:1:6: this is not UTF-8[^(]*\)$/);
    writeFileSync(level, Buffer.from('name: Café\nS..', 'latin1'));
    await expect(talk(`level: ${level}`)).rejects.toThrow(/no goal.*\([^(]*old\.txt:1:10: this is not UTF-8[^(]*\)$/);
  });

  test('is settled by the command, which can show its progress', async () => {
    const open = vi.fn(createSetup);
    expect((await sceneIn(RACE, { prepareSetup: open })).setup).toBe(open.mock.results[0].value);
  });

  test('is refused a cue that its run never gives', async () => {
    await expect(sceneIn('level: fig12\nalgo: LSS\npause: overrule')).rejects.toThrow('none here does');
    await expect(sceneIn('level: mine.txt\nk: 9\nat: 1 select')).rejects.toThrow('no episode begins after move 1');
  });

  test('names code only if it was loaded, and is refused if that fails', async () => {
    const path = join(scratchFolder(), 'mine.mjs');
    writeFileSync(path, 'export function select(e) { if (e.delta(e.best) > 0) throw new Error("no"); return e.best; }');
    const own = [await loadAlgorithm(path)];
    for (const name of ['mine', './mine.mjs', 'mine:k=2']) {
      expect(
        (await sceneIn(`level: mine.txt\nalgo: ${name}\ncaption: {mine.moves}`, { customAlgorithms: own })).caption,
      ).toBe('3');
      await expect(sceneIn(`level: mine.txt\nalgo: ${name}`)).rejects.toThrow('--load');
    }
    await expect(sceneIn('level: bottle\nalgo: mine', { customAlgorithms: own })).rejects.toThrow(
      /a\.md:2:8: .*select failed/,
    );
  });
});

describe('a .talk file', () => {
  test('keeps as text what has since become a key or a figure', async () => {
    const deck = await deckOf(
      'From: our lab\nlevel: fig12\ncaption: See {b}, {{x}}\n  at: E3\n\n  optimal: 4\n  pause: 0',
      'a.talk',
    );
    expect([deck.title, deck.slides[0].scene.caption]).toEqual(['From: our lab', 'See {b}, {{x}} at: E3 optimal: 4']);
    expect(deck.warnings).toEqual([expect.stringMatching(/:3:10: "\{b\}" is not a known placeholder/)]);
  });

  test.each(['a.txt', 'a.md'])('may be called %s', async (name) => {
    expect(said(await deckOf('# Title\nlevel: mine.txt', name))).toEqual([['', 'Mine (daRTAA*)']]);
  });

  test.each([
    ['level: fig12\n\nlevel: fig13', /a\.talk:3:8: no file or bundled level is called "fig13"/],
    ['level: fig12\ntick-rate: fast', /a\.talk:2:12: tick-rate: expected a number/],
    ['level: fig12\ncaptoin: x', /a\.talk:2:1: unknown key "captoin"\. Did you mean "caption"/],
    ['level: fig12\ncaption: one\ntwo', /a\.talk:3:1: .*indent the line/],
    ['level: fig12\ncaption: {optimul}', /a\.talk:2:10: unknown figure/],
    ['level: fig12\ncaption: {LSS.moves}', /a\.talk:2:10: .*unknown algorithm/],
    ['level: fig12\nalgo: LSS\npause: 13', /a\.talk:3:8: the run ends at move 12/],
    ['level: fig12\npause: parting', /a\.talk:2:8: "parting" needs a race/],
    ['level: fig12\nstart: A2', /a\.talk:1:8: the start A2 \(1,0\) is a wall/],
    ['level: fig12\nalgo: ./mine.mjs', /a\.talk:2:7: .*only from the command line/],
    [`level: fig12\nalgo: ${Array(7).fill('LSS')}`, /a\.talk:2:7: a race has at most 6/],
    [`level: fig12\ncaption: ${'word '.repeat(80)}`, /a\.talk:2:10: the caption is longer/],
    ['algo: LSS\nlevel: fig12', /a\.talk:1:1: a scene begins with "level:"/],
    ['level: -', /a\.talk:1:1/],
    ['; nothing', /no scenes/],
  ])('%# is refused before the first scene', async (text, message) => {
    await expect(deckOf(text, 'a.talk')).rejects.toThrow(message);
  });
});

describe('with results', () => {
  const benched = async () => {
    const path = join(scratchFolder(), 'r.csv');
    await runRtsim(['bench', 'fig12', 'jar', '--algo', 'LSS,aLSS,daLSS', '-k', '1,4', '--jobs', '1', '--out', path]);
    return path;
  };

  test('a plot is chosen by name, and narrowed to some algorithms and lookaheads', async () => {
    const path = await benched();
    const plotOf = async (lines) =>
      (await deckOf(fenced(`results: ${path}\n${lines}`, 'plot'))).slides[0].blocks[0].plot;
    expect((await plotOf('')).series).toHaveLength(3);
    const { bars } = await plotOf('algo: alss, daLSS-LRTA*\nk: 1');
    expect(bars.map(({ name }) => name)).toEqual(['aLSS-LRTA*', 'daLSS-LRTA*']);
    expect(bars[0].value).toBe((190 + 982) / 2);
    await expect(plotOf('algo: RTAA')).rejects.toThrow(/:3:7: in these results, unknown algo "RTAA"/);
    await expect(plotOf('plot: costs')).rejects.toThrow(/:3:7: unknown plot "costs".*maps-cost-by-time/);
  });
});

test.each([
  [['lectur', '--check'], 'lecture'],
  [['week7', '--check'], 'week7.md'],
  [['week7', '--speaker'], 'week7.md'],
])('demo %j names the talk that was meant', async (args, meant) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'week7.md'), '# A');
  const { status, stderr } = await runRtsim(['demo', ...args], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining(`Did you mean "${meant}"?`)]);
});

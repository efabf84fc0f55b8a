import { chmodSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { loadTalkArgument, withLiveTalk } from '../../../src/cli/arguments/talk-argument.js';
import { SpeakerScreen } from '../../../src/terminal/screens/talk/speaker-screen.js';
import { TalkScreen } from '../../../src/terminal/screens/talk/talk-screen.js';
import { getSpeakerSocketPath } from '../../../src/terminal/talk-files/speaker-connection.js';
import { runRtsim } from '../../support/commands.js';
import { hasTool, scratchFolder, shellInTmux } from '../../support/process.js';
import { fenced } from '../../support/talks.js';
import { eventually, KEY, openScreen } from '../../support/terminal.js';

const talkWith = (caption, level = 'm.txt') =>
  `## First\n\nOne\n<!-- Say hello. -->\n\n---\n${fenced(`level: ${level}\npause: 0\nnote: It takes {moves}.\nat: 1\ncaption: ${caption}`)}\n---\n## Last\n\n- Three`;

function createTalkFolder() {
  const folder = scratchFolder();
  vi.stubEnv('XDG_RUNTIME_DIR', folder);
  onTestFinished(() => vi.unstubAllEnvs());
  const save = (name, text) => {
    // As most editors do.
    writeFileSync(join(folder, 'new'), text);
    renameSync(join(folder, 'new'), join(folder, name));
  };
  save('m.txt', 'S..G');
  save('a.md', talkWith('Takes {moves}'));
  return { folder, save, path: join(folder, 'a.md') };
}

async function present(path, use, flags = {}) {
  await withLiveTalk(await loadTalkArgument(path, flags), ({ talk, loadError }) =>
    use(openScreen((host) => new TalkScreen(host, talk, { loadError }))),
  );
}

test('saving the talk or a level reloads it in place, and a mistake is shown over the last good version', async () => {
  const { folder, save, path } = createTalkFolder();
  const use = async (screen) => {
    screen.type(KEY.pageDown);
    await screen.shows(/Takes 3[\s\S]*2\/3/);
    save('m.txt', 'S....G');
    await screen.shows(/Takes 5[\s\S]*2\/3/);
    save('a.md', `New\n\n---\n${talkWith('Needs {movs}')}`);
    await screen.shows(/Takes 5[\s\S]*a\.md:15:10: unknown figure/);
    screen.type('\x1b');
    await screen.shows(/Takes 5[\s\S]*2\/3/);
    rmSync(path);
    await screen.shows(/Takes 5[\s\S]*cannot read/);
    save('a.md', `New\n\n---\n${talkWith('Needs {moves}', 'later.txt')}`);
    await screen.shows(/Takes 5[\s\S]*"later.txt"/);
    writeFileSync(join(folder, 'later.txt'), 'S.G');
    await screen.shows(/Needs 2[\s\S]*3\/4/);
  };
  await present(path, use, { scene: '2' });
});

describe('the second terminal', () => {
  test('waits for the talk, shows the notes, what is next and the time, steers, and outlasts it', async () => {
    const { path } = createTalkFolder();
    const speaker = openScreen((host) => new SpeakerScreen(host, getSpeakerSocketPath(path), 'rtsim demo a.md'));
    await speaker.shows('Waiting for the talk');
    await present(path, async (screen) => {
      await speaker.shows(
        /1\/3 {2}First +0:00 elapsed +\d\d:\d\d[\s\S]*Say hello\.[\s\S]*Next slide:[\s\S]*m \(daRTAA\*\)/,
      );
      expect(statSync(join(getSpeakerSocketPath(path), '..')).mode & 0o777).toBe(0o700);
      speaker.type(KEY.pageDown);
      await screen.shows('2/3');
      await speaker.shows(
        /stop 1 of 3 +0:0[1-9] elapsed[\s\S]*It takes 3\.[\s\S]*Next stop: Takes 3[\s\S]*Next slide: Last\s+- Three/,
      );
      screen.type('b');
      await speaker.shows('The screen is blank');
      expect(screen.output).not.toMatch(/hello|It takes/);
    });
    await speaker.shows('Waiting for the talk');
    expect(readdirSync(join(getSpeakerSocketPath(path), '..'))).toEqual([]);
  });

  test('is refused a folder that others can enter, and the talk goes on without it', async () => {
    const { folder, path } = createTalkFolder();
    const open = join(folder, `rtsim-${process.getuid()}`);
    mkdirSync(open);
    chmodSync(open, 0o777);
    expect(() => getSpeakerSocketPath(path)).toThrow('not private to you');
    await present(path, (screen) => screen.shows('1/3'));
    expect(readdirSync(open)).toEqual([]);
  });

  test('stays with the first of two showings, and takes over what a killed one left', async () => {
    const { path } = createTalkFolder();
    writeFileSync(getSpeakerSocketPath(path), '');
    const speaker = openScreen((host) => new SpeakerScreen(host, getSpeakerSocketPath(path), ''));
    await present(path, async (first) => {
      await present(path, (second) => second.shows('3/3'), { scene: '3' });
      await speaker.shows('1/3');
      speaker.type('>');
      await first.shows('2/3');
    });
  });
});

test('a level that is saved with a wall across a recorded path is a mistake, and the talk goes on', async () => {
  const { folder, save, path } = createTalkFolder();
  const load = join(folder, 'p.json');
  save('m.txt', 'S..G\n....');
  save('p.json', JSON.stringify({ path: [0, 1, 2, 3].map((x) => [x, 0]) }));
  save('a.md', fenced(`level: m.txt\nalgo: ${load}\npause: 0`));
  await withLiveTalk(await loadTalkArgument(path, { load }), async ({ talk, loadError }) => {
    const { deck } = talk;
    save('m.txt', 'S.#G\n....');
    await eventually(() => expect(loadError()).toMatch(/a\.md:\d+.*p\.json.*wall/));
    expect(talk.deck).toBe(deck);
  });
});

test('demo takes --load and --scene, and says what is wrong with either', async () => {
  const { folder: cwd, save } = createTalkFolder();
  save('mine.mjs', 'export const select = (episode) => episode.best;');
  save('b.md', fenced('level: m.txt\nalgo: ./mine.mjs\ncaption: {mine.moves}'));
  const demo = (...args) => runRtsim(['demo', 'b.md', '--check', ...args], { cwd });
  expect((await demo('--load', './mine.mjs')).stdout).toBe('1. m (mine.mjs): 3\n');
  expect((await demo()).stderr).toMatch(/b\.md:3:7: .*Add --load \.\/mine\.mjs/);
  expect((await demo('--load', './mine.mjs', '--scene', '2')).stderr).toContain(
    '--scene: expected a whole number from 1 to 1',
  );
});

test.skipIf(!hasTool('tmux'))(
  'the lecture is found by name, and says how to come back to where it was left',
  async () => {
    const shell = shellInTmux();
    shell.enter('rtsim demo lecture --scene 4');
    await shell.shows(/ 4\/\d+/);
    shell.keys('q', 'y');
    await shell.shows('add --scene 4');
    await eventually(() => expect(shell.modes()).toBe('0 0 1 1'));
  },
);

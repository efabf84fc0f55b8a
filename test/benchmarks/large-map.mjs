// The largest maps: the time to open one, and the longest that any view of one holds up a key.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createSeededRandom } from '../../dist/engine/world/random.js';
import { Player } from '../../dist/playback/race/player.js';
import { createScene } from '../../dist/playback/scene.js';
import { createTheme, TRUE_COLOURS } from '../../dist/render/text/theme.js';
import { createSetup } from '../../dist/run/setup.js';
import { loadLevel } from '../../dist/system/files/load-level.js';
import { PlayScreen } from '../../dist/terminal/screens/play/play-screen.js';
import { earlierBuild, MAIN, milliseconds, printMachine, scratchFolder } from './support.mjs';

const SIDE = 4096;
const folder = scratchFolder();
printMachine();

const random = createSeededRandom(1);
const row = () => Array.from({ length: SIDE }, () => (random(100) < 15 ? '@' : '.')).join('');
const scattered = join(folder, 'scattered.map');
writeFileSync(
  scattered,
  `type octile\nheight ${SIDE}\nwidth ${SIDE}\nmap\n${Array.from({ length: SIDE }, row).join('\n')}\n`,
);

function open(main) {
  let said = '';
  const ms = milliseconds(() => {
    said = spawnSync(process.execPath, [main, 'run', scattered, '--max-moves', '1'], { encoding: 'utf8' }).stdout;
  });
  return { ms, pair: said.split('\n')[0] };
}

const now = open(MAIN);
console.log(`${now.pair}\nOpened in ${(now.ms / 1000).toFixed(1)} s.`);
if (earlierBuild) {
  const then = open(earlierBuild);
  console.log(
    `That is ${(now.ms / then.ms).toFixed(2)} of the earlier build's time, with ${then.pair === now.pair ? 'the same' : 'ANOTHER'} pair.`,
  );
}

const maze = join(folder, 'maze.txt');
spawnSync(process.execPath, [MAIN, 'gen', 'maze', '--size', `${SIDE - 1}x${SIDE - 1}`, '--out', maze]);
const player = new Player(createScene(createSetup(loadLevel(maze)), {}, true));
let wantsFrame = false;
const host = {
  redraw() {
    wantsFrame = true;
  },
};
const screen = new PlayScreen(host, player);
const theme = createTheme({ colours: TRUE_COLOURS, glyphs: 'unicode' });

/** A key waits for at most one frame. */
function press(key) {
  const frames = [];
  screen.handleKey(key);
  for (wantsFrame = true; wantsFrame; ) {
    wantsFrame = false;
    frames.push(milliseconds(() => screen.draw({ width: 200, height: 50 }, theme)));
  }
  return {
    key,
    frames: frames.length,
    'longest, ms': Math.round(Math.max(...frames)),
    'in all, s': Math.round(frames.reduce((a, b) => a + b) / 100) / 10,
  };
}

console.log('\nOn a maze of that size at 200 x 50, each key in turn:');
console.table([...'cmooopzzxZZc.'].map(press));
player.close();

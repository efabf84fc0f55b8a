import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
// The compiled files are used, because the supervisor process cannot load TypeScript.
import { parseAnyLevel } from '../../../dist/formats/levels/parse-any-level.js';
import { Player } from '../../../dist/playback/race/player.js';
import { Race } from '../../../dist/playback/race/race.js';
import { Seek } from '../../../dist/playback/race/seek.js';
import { createScene } from '../../../dist/playback/scene.js';
import { createSetup } from '../../../dist/run/setup.js';
import { loadAlgorithm } from '../../../dist/system/modules/load-algorithm.js';
import { hasTool, scratchFolder } from '../../support/process.js';
import { eventually } from '../../support/terminal.js';

/** It walks right, and its h and log lines count its moves. It waits while a .wait file is beside it. */
const COUNTER = `import json, os, sys, time
for message in map(json.loads, sys.stdin):
    if message["type"] == "start":
        count = 0
        continue
    while os.path.exists(__file__ + ".wait"): time.sleep(0.01)
    count += 1
    print(json.dumps({"move": "right", "h": [[0, 0, 100 + count]], "say": f"{count} {os.urandom(8).hex()}"}), flush=True)
`;

async function counterSetup(code = COUNTER) {
  const path = join(scratchFolder(), 'counter.py');
  writeFileSync(path, code);
  const algorithms = [await loadAlgorithm(path)];
  return { path, setup: createSetup(parseAnyLevel(`S${'.'.repeat(20)}G`, 'lane'), { algorithms }) };
}

function stateAt(race, move) {
  new Seek(race, { trial: 1, move }).advance();
  const [{ agent, log }] = race.racers;
  return { h: agent.heuristic.h(race.setup.start) / 470832, said: log.at(-1).explanation.describeChoice() };
}

describe.skipIf(!hasTool('python3'))('a program in a race', () => {
  test('a rewind restores its h and its log, even if it would not repeat itself', async () => {
    const race = new Race((await counterSetup()).setup);
    const [third, ninth] = [stateAt(race, 3), stateAt(race, 9)];
    expect(third).toEqual({ h: 103, said: expect.stringMatching(/^3 /) });
    expect([stateAt(race, 3), stateAt(race, 9), stateAt(race, 12).h]).toEqual([third, ninth, 112]);
  });

  test('a run that is too large to record in full is rewound by running the program again', async () => {
    const padded = COUNTER.replace('"move": "right"', '"move": "right", "padding": "x" * 11_000_000 * (count <= 3)');
    const race = new Race((await counterSetup(padded)).setup);
    const [third, ninth] = [stateAt(race, 3), stateAt(race, 9)];
    expect([stateAt(race, 5).h, stateAt(race, 3)]).toEqual([105, third]);
    const again = stateAt(race, 9);
    expect([again.h, again.said === ninth.said]).toEqual([109, false]);
  });

  test('a paused race continues after other races have taken its process', async () => {
    const { setup } = await counterSetup();
    const races = Array.from({ length: 10 }, () => new Race(setup));
    expect(races.map((race, i) => stateAt(race, i + 1).h - i)).toEqual(Array(10).fill(101));
    expect(races.map((race) => stateAt(race, 15).h)).toEqual(Array(10).fill(115));
  });

  test.each([
    ['playing', (player) => player.setPaused(false)],
    ['seeking', (player) => player.goTo('end')],
    ['stepping', (player) => player.stepPhase()],
  ])('%s does not block while the program thinks', async (_, begin) => {
    const { path, setup } = await counterSetup();
    writeFileSync(`${path}.wait`, '');
    const player = new Player(createScene(setup));
    onTestFinished(() => player.close());
    let changes = 0;
    player.on('change', () => changes++);
    begin(player);
    // This needs timers to run, and the program cannot answer until it is over.
    await eventually(() => expect(changes).toBeGreaterThan(5));
    const { heuristic } = player.race.racers[0].agent;
    expect([heuristic.hasChanged(), player.race.failure]).toEqual([false, undefined]);
    rmSync(`${path}.wait`);
    await eventually(() => expect(heuristic.hasChanged()).toBe(true));
  });
});

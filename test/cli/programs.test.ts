import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasTool, launchRtsim, ROOT } from '../support/process.js';
import { eventually } from '../support/terminal.js';
import { createWorkFolder } from '../support/work-folder.js';

const STARTER = readFileSync(join(ROOT, 'docs/examples/lrta.py'), 'utf8');
const ANSWER = 'print(json.dumps(agent.move(message)), flush=True)';

/** The Python starter, which runs `code` just before it answers its fourth move. */
const atFourthMove = (code) =>
  `import os, subprocess, time\nmoves = 0\n${STARTER.replace(ANSWER, `moves += 1\n        if moves == 4:\n            print("about to fail", file=sys.stderr)\n            ${code}\n        ${ANSWER}`)}`;

function folder(files = {}) {
  const workFolder = createWorkFolder();
  for (const [name, code] of Object.entries({ 'lrta.py': STARTER, ...files })) workFolder.put(name, code);
  const run = (line) => workFolder.run(...line.split(' '));
  const results = async (line) => {
    const { stdout, stderr } = await run(`${line} --json --path`);
    expect(stdout, stderr).not.toBe('');
    return stdout
      .trim()
      .split('\n')
      .map((row) => ({ ...JSON.parse(row), algorithm: undefined }));
  };
  return { ...workFolder, run, results };
}

/** A zombie has ended, though no process has collected it yet. */
const isRunning = (pid) => /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout);

describe.skipIf(!hasTool('python3'))('agent programs', () => {
  const OPTIONS = ['fig2a --trials converge', 'fig2b --moves 8 --trials 2', 'fig12 --moves 8 --cut-corners --goal 0,0'];

  test.each(OPTIONS)('the Python starter matches LRTA on %s', async (options) => {
    const { results } = folder();
    expect(await results(`run ${options} --algo lrta.py`)).toEqual(await results(`run ${options} --algo LRTA`));
  });

  test.skipIf(!hasTool('g++'))('the C++ starter matches LRTA, and its path is not given to a shell', async () => {
    const { results, cwd } = folder();
    execFileSync('g++', ['-std=c++17', '-o', 'a;b$c', join(ROOT, 'docs/examples/lrta.cpp')], { cwd });
    for (const options of OPTIONS)
      expect(await results(`run ${options} --algo ./a;b$c`)).toEqual(await results(`run ${options} --algo LRTA`));
  });

  test('the messages are as documented', async () => {
    const { run, text } = folder({
      'log.py': `import sys\nlog = open("log", "w", 1)\nfor line in sys.stdin:\n  log.write(line)\n  if '"move"' in line: print('{"move":"left","h":[[3,2,Infinity]],"other":1}', flush=True)`,
    });
    await run('run fig2a --algo ./log.py:w=2:fast=true:rule=max:k=inf --max-moves 2');
    expect(text('log').trim().split('\n')).toEqual([
      '{"type":"start","protocol":1,"trial":1,"width":6,"height":3,"start":[3,2],"goals":[[5,2]],"directions":["down","left","up","right"],"cutCorners":false,"lookahead":"inf","seed":1,"parameters":{"w":2,"fast":true,"rule":"max"}}',
      '{"type":"move","at":[3,2],"walls":[[4,2]],"legal":["left","up"]}',
      '{"type":"move","at":[2,2],"walls":[],"legal":["left","up","right"]}',
    ]);
  });

  test('with --known, the first message has every wall, even if that is more than a pipe holds', async () => {
    const { results } = folder({
      'big.txt': `S..G${'#'.repeat(396)}\n${`${'#'.repeat(400)}\n`.repeat(199)}`,
      'count.py': `import json, sys\nfor m in map(json.loads, sys.stdin):\n  if "walls" in m: print(json.dumps({"move": "right", "expansions": len(m["walls"])}), flush=True)`,
    });
    expect(await results('run big.txt --known --algo ./count.py')).toMatchObject([{ moves: 3, expansions: 79_996 }]);
  });

  test.each([
    ['a crash', '1 / 0', /exited with status 1\./, /line \d+.* \| ZeroDivisionError: division by zero\./],
    ['a signal', 'os.kill(os.getpid(), 9)', /was ended by SIGKILL\./],
    ['an early exit', 'sys.exit()', /exited without answering/],
    ['a stray print', 'print("here")', /printed "here", which is not the answer to a move/],
    ['an illegal move', `print('{"move":"left"}', flush=True); continue`, /move left, which leaves the map\./],
    ['an unknown move', `print('{"move":"north"}', flush=True); continue`, /"north" in "move".*one of up, right/],
    ['a bad h', `print('{"move":"up","h":[[9,9,1]]}', flush=True); continue`, /\[9,9,1\] in "h".*2 x 9 map/],
    [
      'a forgotten flush',
      'out = open(1, "w"); print(json.dumps(agent.move(message)), file=out); continue',
      /after 2 s\..*flush the output/,
    ],
    ['a missing newline', 'print("{}", end="", flush=True); continue', /wrote "{}", but did not end the line/],
    ['an endless loop', 'while True: time.sleep(0.1)', /timed out after 2 s\. It was/],
    ['an endless reply', 'while True: sys.stdout.write("x" * 99999)', /wrote over 16 MB without ending the line/],
  ])('%s is reported with the move and the error output', async (name, code, problem, output = /about to fail\./) => {
    const { run } = folder({ 'bad.py': atFourthMove(code), 'lane.txt': `S#\n${'.#\n'.repeat(7)}G#` });
    const limit = /flush|newline|loop/.test(name) ? 2 : 30;
    const { status, stderr } = await run(`run lane.txt --algo ./bad.py --move-timeout ${limit}`);
    const message = stderr.split('\n').at(-2);
    expect(status).toBe(2);
    expect(message).toMatch(problem);
    expect(message).toMatch(/^rtsim: \.\/bad\.py .* It was at D1, choosing move 4\. Its last error output: /);
    expect(message).toMatch(output);
  });

  test('files that cannot be run are refused, and no shell reads them', async () => {
    const { run, cwd } = folder({ plain: 'touch ran\n', locked: '#!/bin/sh\n', lost: '#!/no/such/interpreter\n' });
    for (const name of ['plain', 'lost']) chmodSync(join(cwd, name), 0o755);
    const errorOf = async (name) => (await run(`run fig12 --algo ./${name}`)).stderr;
    expect(await errorOf('locked')).toContain('is not executable. Run: chmod +x ./locked');
    expect(await errorOf('lost')).toContain('the interpreter that it names, was not found');
    expect(await errorOf('missing.py')).toMatch(/cannot read \.\/missing\.py/);
    expect((await run('run fig12 --algo ./plain')).status).toBe(2);
    expect(existsSync(join(cwd, 'ran'))).toBe(false);
  });

  test('a level or a talk cannot start a program, but --load can', async () => {
    const { run, cwd, text } = folder({
      'mine.py': `open("ran", "w")\n${STARTER}`,
      'level.txt': 'algo: ./mine.py\n\nS.G\n',
      'own.talk': 'level: fig2a\nalgo: ./mine.py\n',
    });
    expect((await run('run level.txt')).stderr).toContain('loaded only from the command line');
    expect((await run('demo own.talk --check')).stderr).toContain('Add --load ./mine.py');
    expect(existsSync(join(cwd, 'ran'))).toBe(false);
    expect((await run('demo own.talk --load ./mine.py --out talk.html')).status).toBe(0);
    expect(text('talk.html')).toContain('mine.py (recorded)');
  });

  test('bench uses one process for many runs, and goes on after a fault', async () => {
    const { run, rows, text } = folder({
      'mine.py': `print("started", file=open("starts", "a"))\n${STARTER}`,
      'bad.py': atFourthMove('1 / 0'),
    });
    await run('bench fig2a fig2b fig12 --algo ./mine.py,./bad.py,LRTA --jobs 1 --keep-going --out a.csv');
    const column = (id, name) => rows('a.csv').flatMap((row) => (row.algorithm === id ? row[name] : []));
    expect(column('./mine.py', 'cost').sort()).toEqual(column('LRTA', 'cost').sort());
    expect(column('./bad.py', 'status')).toEqual(['failed', 'failed', 'failed']);
    expect(text('starts')).toBe('started\n');
  });

  test.each([
    'hunt --worse ./lrta.py --than aLSS --size 4x3 --tries 20 --jobs 1',
    'record fig2a --algo ./lrta.py,./lrta.py:w=2 --out a.cast',
  ])('%s works', async (line) => {
    const { status, stderr } = await folder().run(line);
    expect(status, stderr).toBe(0);
  });

  test.skipIf(!hasTool('ps')).each([
    ['run fig12', 'SIGKILL'],
    ['bench fig12 --out a.csv', 'SIGINT'],
  ])('a stuck program and its child end when %s gets %s', async (line, signal) => {
    const start = 'print(os.getpid(), subprocess.Popen(["sleep", "100"]).pid, file=open("pids", "w"), flush=True)';
    const { cwd, text } = folder({ 'stuck.py': atFourthMove(`${start}; import time; time.sleep(100)`) });
    const child = launchRtsim([...line.split(' '), '--algo', './stuck.py', '--move-timeout', '100'], { cwd });
    await eventually(() => expect(text('pids')).toMatch(/\n/));
    const pids = text('pids').trim().split(' ');
    expect(pids.map(isRunning)).toEqual([true, true]);
    child.kill(signal);
    await eventually(() => expect(pids.map(isRunning)).toEqual([false, false]));
  });
});

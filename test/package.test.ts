// The package is built once, by the Node that runs the tests, and must then work on every other supported Node.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from './support/process.js';

const NODES = (process.env.RTSIM_NODES ?? '').split(delimiter).filter(Boolean);

describe.skipIf(NODES.length === 0)('the installed package', () => {
  let cwd = '';

  beforeAll(() => {
    cwd = mkdtempSync(join(tmpdir(), 'rtsim-test-'));
    const env = { ...process.env, NODE_EXTRA_CA_CERTS: process.env.NPM_EXTRA_CA_CERTS };
    const npm = (...args) => execFileSync('npm', [...args, '--ignore-scripts'], { cwd, env, encoding: 'utf8' });
    const [{ filename }] = JSON.parse(npm('pack', ROOT, '--json'));
    writeFileSync(join(cwd, 'package.json'), '{}');
    npm('install', `./${filename}`, '--prefer-offline', '--no-audit', '--no-fund');
  });
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));

  test('takes under 80 MB with its dependencies', () => {
    const kilobytes = Number.parseInt(execFileSync('du', ['-sk', 'node_modules'], { cwd, encoding: 'utf8' }), 10);
    expect(kilobytes * 1024).toBeLessThan(80e6);
  });

  test.each(NODES)('runs on %s', (node) => {
    const output = (...args) => {
      const { status, stdout, stderr } = spawnSync(node, args, { cwd, encoding: 'utf8' });
      expect(status, stderr).toBe(0);
      expect(stderr).not.toMatch(/Warning|Trying anyway/);
      return stdout;
    };
    const rtsim = (line) => output('node_modules/.bin/rtsim', ...line.split(' '));

    expect(rtsim('--version').trim()).toBe(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version);
    expect(JSON.parse(rtsim('run levels/fig12.txt --algo aLSS --json')).moves).toBe(190);
    // These load the parts that are outside the bundle: blessed, the native canvas, markdown-it, MathJax and workers.
    expect(rtsim('record fig12 --algo LSS --format cast --out -')).toContain('Figure');
    expect(rtsim('demo lecture --format pdf --out -')).toMatch(/^%PDF-/);
    expect(rtsim('bench fig12 --algo aLSS --out -')).toContain(',aLSS,1,solved,190,4,');
    const script = "import('rtsim').then(({ run, loadLevel }) => console.log(run(loadLevel('fig2a'))[0].moves))";
    expect(output('-e', script)).toBe('26\n');
  });
});

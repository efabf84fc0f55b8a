import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MAIN, ROOT } from '../support/process.js';

function asNode(version, ...args) {
  const pretend = `data:text/javascript,Object.defineProperty(process.versions,'node',{value:'${version}'})`;
  return spawnSync(process.execPath, ['--import', pretend, ...args], { encoding: 'utf8' });
}

test('the range in package.json is the one that is checked', () => {
  expect(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).engines.node).toBe('^20.19.0 || >=22.12.0');
  for (const version of ['20.19.0', '22.12.0', '23.0.0']) {
    expect(asNode(version, MAIN, '--version')).toMatchObject({ status: 0, stderr: '' });
  }
  for (const version of ['20.10.0', '20.18.3', '21.7.3', '22.11.0']) {
    const stderr = expect.stringMatching(/needs Node 20\.19 .* 22\.12 or later\. Trying anyway\.\n$/);
    expect(asNode(version, MAIN, '--version')).toMatchObject({ status: 0, stderr });
  }
});

test.each([MAIN, join(ROOT, 'src/build/setup.mjs')])(
  'a Node that cannot build rtsim is told so at once by %s',
  (file) => {
    const stderr = expect.stringMatching(/^rtsim: this is Node 20\.9\.0, and rtsim needs Node 20\.19 .*\n$/);
    expect(asNode('20.9.0', file)).toMatchObject({ status: 2, stdout: '', stderr });
  },
);

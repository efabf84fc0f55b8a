import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { SAMPLE_TALK, writeTempFile } from '../support/browser.js';
import { exportFile, runRtsim } from '../support/commands.js';
import { hasTool } from '../support/process.js';

const pdfOf = (...args) => exportFile(['demo', ...args], 'out.pdf');
const run = (tool, ...args) => execFileSync(tool, args, { encoding: 'utf8' });
const pagesOf = ({ path }) =>
  run('pdftotext', '-raw', path, '-')
    .split('\f')
    .slice(0, -1)
    .map((page) => page.replace(/\s+/g, ' '));

describe.skipIf(!hasTool('pdftotext'))('a talk as a PDF', () => {
  test('has a page of 16:9 for each slide, pause and ending, with real text and no notes', async () => {
    const file = await pdfOf(SAMPLE_TALK);
    const wanted = [
      /^Avoiding and escaping depressions Real-time heuristic search, in twenty minutes .* 1 \/ 7/,
      /It must move after a bounded look, such as lookahead\(s, k\) ?, however/,
      /Both set out alike\..* 3 \/ 7/,
      /for the first time in this run.*but B3 is marked, so it takes A4/,
      /One has turned round\..*A4: h₀=7 h=9/,
      /12 moves against 190\..*LSS-LRTA\* wins 12 /,
      /while s is not a goal:/,
      /Mark and avoid aLSS-LRTA\* aRTAA\* 982/,
      /Expand 3 of 3/,
      /Select:/,
      /Learn:/,
      /Trial 2/,
      /^The end, with no title\. 7 \/ 7/,
    ];
    expect(pagesOf(file)).toEqual(wanted.map((words) => expect.stringMatching(words)));
    expect(pagesOf(file).join() + file.text).not.toMatch(/Quince|Medlar|Sloe/);
    expect(run('pdfinfo', file.path)).toMatch(/Title: +Avoiding and escaping depressions.*Page size: +960 x 540/s);
    expect(run('pdfimages', '-list', file.path).trim().split('\n')).toHaveLength(2);
    expect(file.stderr).toMatch(/7 slides, 13 pages/);
  });

  test('with notes it is A4, and each note follows its slide', async () => {
    const file = await pdfOf(SAMPLE_TALK, '--notes', '--theme', 'dark');
    expect(run('pdfinfo', file.path)).toContain('(A4)');
    expect(pagesOf(file).join('')).toMatch(
      /Slide 1 .*Quince: say hello first\. Slide 2 .*12 moves against 190.*Medlar: ask the room who wins\. .*Slide 4 /,
    );
  });

  test('a long note goes on over pages, and loses no word', async () => {
    const words = Array.from({ length: 1500 }, (_, i) => `w${i}`);
    const pages = pagesOf(
      await pdfOf(writeTempFile('long.md', `# One\n<!-- ${words.join(' ')} -->\n\n---\n\n# Two`), '--notes'),
    );
    expect(pages.length).toBeGreaterThan(2);
    expect(pages.join(' ').match(/w\d+/g)).toEqual(words);
  });

  test('letters that no font has are named', async () => {
    expect((await pdfOf(writeTempFile('odd.md', '# A \u{10ff00}'))).stderr).toContain('No font here has \u{10ff00}');
  });
});

test.each([
  ['--out talk.png', 'must end in .pdf or .html'],
  ['--out -', 'give --format'],
  ['--notes', '--notes needs --out'],
  ['--out talk.pdf --loop', 'cannot be used with'],
  ['--out no/such/folder.pdf', 'no/such/folder.pdf'],
])('demo %s is refused', async (line, cause) => {
  const { status, stderr } = await runRtsim(['demo', ...line.split(' ')]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
});

test('a talk with a mistake leaves the last handout as it was', async () => {
  const out = writeTempFile('talk.html', 'the last one');
  expect(
    (await runRtsim(['demo', writeTempFile('bad.talk', 'level: fig12\npause: 9999\n'), '--out', out])).status,
  ).toBe(2);
  expect(readFileSync(out, 'utf8')).toBe('the last one');
});

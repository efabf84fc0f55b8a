import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { PICTURES } from '../src/build/picture-list.mjs';
import { runRtsim } from './support/commands.js';
import { ROOT } from './support/process.js';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => ending.test(name))
    .map((name) => join(folder, name));

const MANUAL = filesIn('docs', /\.md$/);
const PAGES = ['README.md', ...MANUAL];
const EXAMPLES = filesIn('docs/examples', /\.mjs$/);

const blocksOf = (page) => new MarkdownIt().parse(read(page), {});
const tokensOf = (page) => blocksOf(page).flatMap((token) => token.children ?? token);

const linksOf = (page) =>
  tokensOf(page)
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? [])
    .filter((link) => !link.startsWith('https://'));

/** As GitHub makes them from the headings. */
const anchorsOf = (page) =>
  blocksOf(page)
    .filter((_, i, all) => all[i - 1]?.type === 'heading_open')
    .map(({ content }) =>
      content
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-'),
    );

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const broken = linksOf(page).filter((link) => {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test('the README lists every page', () => {
  expect(linksOf('README.md')).toEqual(expect.arrayContaining(MANUAL));
});

test('the pictures that the pages show, those in docs/ and those that the script draws are the same', () => {
  const drawn = new Set(Object.keys(PICTURES).map((name) => join('docs', name)));
  const shown = PAGES.flatMap((page) =>
    tokensOf(page)
      .filter(({ type }) => type === 'image')
      .map((image) => join(dirname(page), image.attrGet('src'))),
  );
  expect(new Set(shown)).toEqual(drawn);
  expect(new Set(filesIn('docs', /\.(png|gif|svg|jpe?g)$/))).toEqual(drawn);
});

test('the pictures are small enough to ship in the package', () => {
  for (const name of Object.keys(PICTURES)) {
    expect(statSync(join(ROOT, 'docs', name)).size, name).toBeLessThan(name.endsWith('.gif') ? 2_000_000 : 100_000);
  }
});

test("the README's first picture shows the run that npm start plays", () => {
  const [, playArguments] = JSON.parse(read('package.json')).scripts.start.split(' play ');
  expect(PICTURES[linksOf('README.md')[0].replace('docs/', '')].record).toBe(playArguments);
});

test('the pages that the code and the bundled talks name exist', () => {
  const files = ['src', 'test', 'levels'].flatMap((folder) => filesIn(folder, /\.(ts|mjs|py|md|talk)$/));
  const named = new Set(files.flatMap((file) => read(file).match(/docs\/[\w-]+\.md/g) ?? []));
  expect(MANUAL).toEqual(expect.arrayContaining([...named]));
});

test('every command and flag that the manual names exists', async () => {
  const flagsIn = (text) => text.replaceAll('[no-]', 'no-').match(/(?<![\w-])(--[a-z][a-z-]*|-k\b)/g) ?? [];
  const commands = (await runRtsim(['--help'])).stdout.match(/(?<=^ {2})[a-z]+(?= \[| {2})/gm);
  const flagsOf = new Map();
  for (const name of commands) flagsOf.set(name, flagsIn((await runRtsim(['help', name])).stdout));
  const anyFlag = [...flagsOf.values()].flat();

  const code = [
    ...PAGES.flatMap(tokensOf)
      .filter(({ type, info }) => type === 'code_inline' || info === 'sh')
      .flatMap(({ content }) => content.replaceAll('\\\n', '').split(/\n| \| /)),
    ...EXAMPLES.flatMap((file) => read(file).match(/rtsim .*/g)),
  ].map((line) => line.replace(/ +#.*/, ''));

  const wrong = code.filter((line) => {
    const [, name, rest] = /\brtsim ([a-z]+)(.*)/.exec(line) ?? /^([a-z]+)( .*)/.exec(line) ?? [];
    if (flagsOf.has(name)) return flagsIn(rest).some((flag) => !flagsOf.get(name).includes(flag));
    if (name) return line.includes(`rtsim ${name}`);
    // A flag that stands alone is taken for one of rtsim's.
    return line.startsWith('-') && flagsIn(line).some((flag) => !anyFlag.includes(flag));
  });
  expect(code).toContain('rtsim demo lecture --speaker');
  expect(wrong).toEqual([]);
});

test("the examples pass a strict check against the package's types", () => {
  const flags = '--ignoreConfig --noEmit --strict --allowJs --checkJs --module nodenext --target es2022'.split(' ');
  const tsc = spawnSync(join(ROOT, 'node_modules/.bin/tsc'), [...flags, ...EXAMPLES], { cwd: ROOT, encoding: 'utf8' });
  expect(tsc).toMatchObject({ stdout: '', status: 0 });
});

import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/process.js';

/** A folder may import only those before it. */
const LAYERS = 'engine formats run playback render web system experiments terminal export cli'.split(' ');
const IN_BROWSER = LAYERS.slice(0, LAYERS.indexOf('web') + 1);
const BROWSER_PACKAGES = [
  'bidi-js',
  'eventemitter3',
  'fastest-levenshtein',
  'get-east-asian-width',
  'heap-js',
  'pure-rand',
];
/** For readers and writers that a page is never to load, since it is given their results. */
const READERS_PACKAGES = ['csv-parse', 'csv-stringify', 'markdown-it', 'markdown-it-footnote', 'yaml'];

const sources = readdirSync(join(ROOT, 'src'), { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /(?<!\.d)\.ts$/.test(file));

/** Of types too, and those that are loaded late. */
function importsOf(file) {
  const text = readFileSync(join(ROOT, 'src', file), 'utf8');
  return [...text.matchAll(/(?:^(?:import|export|\})[^\n']*from |\bimport\(\s*|^import )'([^']+)'/gm)].map(
    ([, name]) => (name.startsWith('.') ? posix.join(posix.dirname(file), name.replace(/\.js$/, '.ts')) : name),
  );
}

const imports = new Map(sources.map((file) => [file, importsOf(file)]));
const folderOf = (file) => file.split('/')[0];
const pairsWhere = (wrong) =>
  [...imports].flatMap(([file, names]) => names.filter((name) => wrong(file, name)).map((name) => `${file} → ${name}`));

test('every folder has its place, and imports run one way', () => {
  expect(new Set(sources.map(folderOf))).toEqual(new Set([...LAYERS, 'index.ts']));
  const rank = (file) => [...LAYERS, 'index.ts'].indexOf(folderOf(file));
  expect(pairsWhere((file, name) => imports.has(name) && rank(name) > rank(file))).toEqual([]);
});

test('no files import each other in a circle', () => {
  const [done, circles] = [new Set(), []];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    else if (imports.has(file) && !done.has(file)) {
      for (const name of imports.get(file)) visit(name, [...path, file]);
      done.add(file);
    }
  };
  for (const file of sources) visit(file, []);
  expect(circles).toEqual([]);
});

test('what a browser runs has nothing from Node', () => {
  const isForeign = (name) =>
    !imports.has(name) && ![...BROWSER_PACKAGES, ...READERS_PACKAGES].includes(folderOf(name));
  expect(pairsWhere((file, name) => IN_BROWSER.includes(folderOf(file)) && isForeign(name))).toEqual([]);
  const usesNode = (file) => /\b(process\.[a-z]|Buffer\b|NodeJS\.)/.test(readFileSync(join(ROOT, 'src', file), 'utf8'));
  expect(sources.filter((file) => IN_BROWSER.includes(folderOf(file)) && usesNode(file))).toEqual([]);
});

test("the page's bundle has only packages that run in a browser", () => {
  const named = readFileSync(join(ROOT, 'dist/web/licences.txt'), 'utf8').split('\n');
  expect(named).toContain('heap-js');
  expect(READERS_PACKAGES.filter((name) => named.includes(name))).toEqual([]);
});

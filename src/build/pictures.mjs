// Redraws the pictures in docs/ with the built rtsim. With arguments, it draws only the pictures whose paths contain one.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import UPNG from 'upng-js';
import { buildLinePlot } from '../../dist/experiments/report/plots/plot-builders.js';
import { encodeImage } from '../../dist/export/images/encode-image.js';
import { buildPlotPage } from '../../dist/export/images/plot-page.js';
import { ROOT } from './licences.mjs';
import { PICTURES } from './picture-list.mjs';

const DOCS = join(ROOT, 'docs');

function rtsim(command, input) {
  return execFileSync(process.execPath, ['dist/cli/main.js', ...command.split(' ')], {
    cwd: ROOT,
    input,
    // In a locale that is not UTF-8, rtsim would draw in ASCII.
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
    maxBuffer: Infinity,
    stdio: 'pipe',
  });
}

/** Plots a page's table of mean costs on the game maps. Running them again would need the maps and 40 CPU-minutes. */
function plotMeanCosts(page) {
  const [table] = readFileSync(join(DOCS, page), 'utf8').match(/^\| game maps .*\n(\|.*\n)+/m);
  const rows = table
    .replace(/[\\, ]/g, '')
    .trim()
    .split('\n')
    .slice(2)
    .map((line) => line.split('|').slice(1));
  const names = [...new Set(rows.map(([name]) => name))];
  const data = rows.map(([name, ...numbers]) => {
    const [lookahead, mean, margin] = numbers.map(Number);
    const plotValue = { value: mean, range: [mean - margin, mean + margin] };
    return { name, styleIndex: names.indexOf(name), x: lookahead, plotValue };
  });
  const heading = { id: 'cost', title: "The paper's game maps", details: [] };
  const [plot] = buildLinePlot(heading, 'lookahead', 'mean cost', data, true);
  return encodeImage('png', buildPlotPage(plot, 'light', { width: 1280, height: 720 }), plot.title).content;
}

/** Reduces a PNG to 256 colours, which makes it about a third of the size. */
function reduceColours(png) {
  const image = UPNG.decode(png);
  return Buffer.from(UPNG.encode(UPNG.toRGBA8(image), image.width, image.height, 256));
}

const filters = process.argv.slice(2);
const chosen = Object.entries(PICTURES).filter(
  ([name]) => filters.length === 0 || filters.some((filter) => name.includes(filter)),
);
if (chosen.length === 0) {
  console.error(`No picture matches ${filters.join(' or ')}. They are listed in src/build/picture-list.mjs.`);
  process.exitCode = 2;
}

for (const [name, { record, input, plot }] of chosen) {
  const format = extname(name).slice(1);
  const drawn = plot
    ? plotMeanCosts(plot)
    : rtsim(`record ${record} --format ${format} --out -`, input && rtsim(input));
  const content = format === 'png' ? reduceColours(drawn) : drawn;
  mkdirSync(dirname(join(DOCS, name)), { recursive: true });
  writeFileSync(join(DOCS, name), content);
  console.log(`docs/${name}: ${Math.round(content.length / 1000)} KB`);
}

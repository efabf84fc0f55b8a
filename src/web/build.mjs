// Bundles the page's script and style into dist/web, from where an export copies them.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('../..', import.meta.url));
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: [
    { in: 'src/web/main.ts', out: 'page' },
    { in: 'src/web/page.css', out: 'page' },
  ],
  outdir: 'dist/web',
  bundle: true,
  minify: true,
  charset: 'utf8',
  target: ['chrome111', 'firefox115', 'safari16.4'],
  metafile: true,
});

// Each page is a copy of these packages, so it must carry their licences.
const packages = Object.keys(metafile.inputs).flatMap(
  (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
);
const licences = [...new Set(['.', ...packages, 'node_modules/dejavu-fonts-ttf'])].map((path) => {
  const folder = join(root, path);
  const { name } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  if (!file) throw new Error(`${name} is in the page, but has no licence file.`);
  return `${name}\n\n${readFileSync(join(folder, file), 'utf8').trim()}`;
});
writeFileSync(join(root, 'dist/web/licences.txt'), licences.join('\n\n\n'));

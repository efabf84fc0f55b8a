// Bundles the page's script and style into dist/web, from where an export copies them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { licencesOf, ROOT } from './licences.mjs';

const { metafile } = await build({
  absWorkingDir: ROOT,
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

writeFileSync(
  join(ROOT, 'dist/web/licences.txt'),
  licencesOf(Object.keys(metafile.inputs), 'node_modules/dejavu-fonts-ttf'),
);

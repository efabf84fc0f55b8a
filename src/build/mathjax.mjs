// Bundles the parts of MathJax that rtsim uses into dist/mathjax. The whole package is 30 times as large.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { licencesOf, ROOT } from './licences.mjs';

const { version } = JSON.parse(readFileSync(join(ROOT, 'node_modules/mathjax-full/package.json'), 'utf8'));

const { metafile } = await build({
  absWorkingDir: ROOT,
  entryPoints: ['dist/system/formulas/mathjax-typesetter.js'],
  outfile: 'dist/mathjax/bundle.cjs',
  bundle: true,
  platform: 'node',
  format: 'cjs',
  minify: true,
  lineLimit: 200,
  // Without this, MathJax would look for its package.json when it is loaded.
  define: { PACKAGE_VERSION: JSON.stringify(version) },
  metafile: true,
});

writeFileSync(join(ROOT, 'dist/mathjax/licences.txt'), licencesOf(Object.keys(metafile.inputs)));

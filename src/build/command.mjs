// Bundles the compiled command into one file, because loading hundreds of modules one by one takes longer than a short
// run does. cli/main.ts loads the bundle. `node dist/cli/start.js` runs the same command unbundled, for debugging.
//
// Do not add a V8 code cache: Node 20 releases accept each other's cached code and then run it wrongly
// (https://github.com/nodejs/node/issues/62781).
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { build } from 'esbuild';
import { licencesOf, ROOT } from './licences.mjs';

/** Small packages that every command needs. The others are loaded from node_modules by the commands that use them. */
const BUNDLED_PACKAGES = [
  'commander',
  'env-paths',
  'eventemitter3',
  'fastest-levenshtein',
  'get-east-asian-width',
  'heap-js',
  'pure-rand',
];
const folder = join(ROOT, 'dist/cli');

/** Leaves other packages out, and keeps each file's own `import.meta.url`, so that it still finds the files beside it. */
const bundlePlugin = {
  name: 'rtsim',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[@a-z]/ }, ({ path, kind }) =>
      kind === 'entry-point' || BUNDLED_PACKAGES.includes(path.split('/')[0]) ? undefined : { external: true },
    );
    onLoad({ filter: /\.js$/ }, ({ path }) => {
      const file = relative(folder, path).replaceAll('\\', '/');
      if (file.includes('node_modules/')) return undefined;
      return { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', `sourceUrl('./${file}')`) };
    });
  },
};

const { metafile } = await build({
  absWorkingDir: ROOT,
  entryPoints: ['dist/cli/start.js'],
  outfile: 'dist/cli/bundle.cjs',
  bundle: true,
  platform: 'node',
  format: 'cjs',
  // Less text is faster to parse. Names are kept, so that stack traces stay readable.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  banner: {
    js: `'use strict'; const sourceUrl = (file) => new URL(file, require('node:url').pathToFileURL(__filename)).href;`,
  },
  plugins: [bundlePlugin],
  metafile: true,
});
writeFileSync(join(folder, 'licences.txt'), licencesOf(metafile));
chmodSync(join(folder, 'main.js'), 0o755);

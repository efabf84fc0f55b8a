// Joins the compiled command into one script, with V8's code for it, since loading 200 modules took most of a short
// run. cli/main.ts runs it. `node dist/cli/program.js` is the same command, file by file.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { build } from 'esbuild';
import { licencesOf, ROOT } from './licences.mjs';

/** Small, and needed at once. The others are loaded from node_modules by the commands that use them. */
const JOINED = [
  'commander',
  'env-paths',
  'eventemitter3',
  'fastest-levenshtein',
  'get-east-asian-width',
  'heap-js',
  'pure-rand',
];
const folder = join(ROOT, 'dist/cli');

/** A script has neither `import.meta` nor `import()`, so main.ts hands it both. */
const asScript = {
  name: 'as-script',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[@a-z]/ }, ({ path, kind }) =>
      kind === 'entry-point' || JOINED.includes(path.split('/')[0]) ? undefined : { external: true },
    );
    onLoad({ filter: /\.js$/ }, ({ path }) => {
      const file = relative(folder, path).replaceAll('\\', '/');
      if (file.includes('node_modules/')) return undefined;
      const text = readFileSync(path, 'utf8');
      return {
        contents: text
          .replaceAll('import.meta.url', `urlOf('./${file}')`)
          .replace(/\bimport\((?!'\.)/g, 'importModule('),
      };
    });
  },
};

const { metafile } = await build({
  absWorkingDir: ROOT,
  entryPoints: ['dist/cli/program.js'],
  outfile: 'dist/cli/bundle.js',
  bundle: true,
  platform: 'node',
  format: 'cjs',
  banner: { js: "(function (require, urlOf, importModule) {\n'use strict';" },
  footer: { js: '})' },
  plugins: [asScript],
  metafile: true,
});
writeFileSync(join(folder, 'licences.txt'), licencesOf(metafile));
chmodSync(join(folder, 'main.js'), 0o755);

// V8 compiles a function when it is first called, so these two fill the cache with what `run` and `play` need.
rmSync(join(folder, 'bundle.cache'), { force: true });
for (const call of ['run fig12', 'record fig12 --max-moves 3 --format cast --out -']) {
  const env = { ...process.env, RTSIM_BUILDING: '1' };
  execFileSync(process.execPath, [join(folder, 'main.js'), ...call.split(' ')], { env, stdio: 'pipe' });
}

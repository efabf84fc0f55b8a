// Bundles the compiled command into dist/bundle, because loading hundreds of modules one by one takes longer than a short
// run does. cli/main.ts loads the bundle. `node dist/cli/start.js` runs the same command unbundled, for debugging.
// For the same reason, each script that runs in another thread or process is replaced by a bundle of its own.
//
// This uses Rolldown because esbuild turns every top-level `const` into `var`, which makes the engine slower.
//
// Do not add a V8 code cache: Node 20 releases accept each other's cached code and then run it wrongly
// (https://github.com/nodejs/node/issues/62781).
import { chmodSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { build } from 'rolldown';
import { licencesOf, ROOT } from './licences.mjs';

const DIST = join(ROOT, 'dist');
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
/** The source files that are started in another thread or process. */
const WORKER_FILE = /(-worker|check-process|hidden-state-probe|supervisor)\.ts$/;

/** Keeps each file's own `import.meta.url`, so that it still finds the files beside it. */
function keepModuleUrls(bundleFolder) {
  return {
    name: 'keep-module-urls',
    transform: {
      filter: { id: { exclude: /node_modules/ }, code: 'import.meta.url' },
      handler(code, path) {
        const file = relative(bundleFolder, path).replaceAll('\\', '/');
        return code.replaceAll('import.meta.url', `new URL('./${file}', import.meta.url).href`);
      },
    },
  };
}

function bundle(input, output) {
  return build({
    input,
    platform: 'node',
    external: (id) => /^[@a-z](?!:)/.test(id) && !BUNDLED_PACKAGES.includes(id.split('/')[0]),
    plugins: [keepModuleUrls(output.dir ?? dirname(output.file))],
    // Comments are dropped to save parsing time. The code is not minified, so that stack traces stay readable.
    output: { comments: false, ...output },
  });
}

const dir = join(DIST, 'bundle');
const { output } = await bundle(join(DIST, 'cli/start.js'), {
  dir,
  cleanDir: true,
  format: 'cjs',
  strict: true,
  entryFileNames: '[name].cjs',
  chunkFileNames: '[name].cjs',
});
// The workers use no package that the command does not, so this covers them too.
writeFileSync(join(dir, 'licences.txt'), licencesOf(output.flatMap((chunk) => chunk.moduleIds)));
chmodSync(join(DIST, 'cli/main.js'), 0o755);

const workers = readdirSync(join(ROOT, 'src'), { recursive: true })
  .filter((file) => WORKER_FILE.test(file))
  .map((file) => join(DIST, file.replace(/\.ts$/, '.js')));
await Promise.all(workers.map((file) => bundle(file, { file, codeSplitting: false })));

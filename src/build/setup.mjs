// Installs and builds a clone. It runs before anything is compiled, so it is plain JavaScript.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { checkNode } from '../cli/node-version.mjs';

/** Standard output is left to what follows, such as `npm pack --json`. */
function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

checkNode();
// npm would take apart what pnpm has laid out.
if (!existsSync('node_modules/.pnpm')) {
  // The flags undo those of an outer `npm install -g`, `npm pack --dry-run` or `--omit=dev`, which are inherited.
  const flags = '--global=false --dry-run=false --no-save --include=dev --ignore-scripts --no-audit --no-fund';
  run(`npm install ${flags} --loglevel=error`);
}
run('npm run --silent build');

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { launch, ROOT, scratchFolder } from '../support/process.js';

test('a job that comes after stop is not run, and the process ends', async () => {
  const cwd = scratchFolder();
  const urlOf = (name) => pathToFileURL(join(ROOT, 'dist/system', name));
  writeFileSync(
    join(cwd, 'double.mjs'),
    `import { createJobHandler } from '${urlOf('job-handler.js')}';
    export default createJobHandler((n) => 2 * n);`,
  );
  writeFileSync(
    join(cwd, 'main.mjs'),
    `import { WorkerPool } from '${urlOf('worker-pool.js')}';
    const workers = new WorkerPool(new URL('./double.mjs', import.meta.url), 1);
    console.log(await workers.run(1));
    await workers.stop();
    void workers.run(2).then(console.log, console.log);`,
  );
  const child = launch(process.execPath, ['main.mjs'], { cwd });
  expect([await child.exited, child.out]).toEqual([0, '2\n']);
});

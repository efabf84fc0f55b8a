import { spawnSync } from 'node:child_process';
import { MAIN } from './process.js';

/** Imitates a full disk: runs Node so that a write fails once its file has reached `blocks` times 512 bytes. */
export const nodeWithFileSizeLimit = (blocks, args, options = {}) =>
  spawnSync('sh', ['-c', `ulimit -f ${blocks}; exec "$@"`, '-', process.execPath, ...args], {
    encoding: 'utf8',
    ...options,
  });

export const rtsimWithFileSizeLimit = (blocks, args, options) =>
  nodeWithFileSizeLimit(blocks, [MAIN, ...args], options);

import { spawnSync } from 'node:child_process';
import { MAIN } from './process.js';

/** Runs Node so that a write stops part of the way, when its file has reached `blocks` times 512 bytes. */
export const nodeWithFileSizeLimit = (blocks, args, options = {}) =>
  spawnSync('sh', ['-c', `ulimit -f ${blocks}; exec "$@"`, '-', process.execPath, ...args], {
    encoding: 'utf8',
    ...options,
  });

export const rtsimWithRoom = (blocks, args, options) => nodeWithFileSizeLimit(blocks, [MAIN, ...args], options);

import { existsSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { errorCode, tryTo } from '../files/file-error.js';
import { InputError } from '../formats/input-error.js';

const HEARTBEAT_MS = 5000;
/** A lock from another machine, whose process cannot be asked, lapses this long after its last heartbeat. */
const STALE_MS = 30_000;

/** Keeps a second `bench` off a file, where it would double rows. Returns what releases the lock. */
export function lockFile(path: string): () => void {
  const lock = `${path}.lock`;
  tryTo('write', path, () => {
    const take = (): void => writeFileSync(lock, `${process.pid} ${hostname()}`, { flag: 'wx' });
    try {
      take();
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
      if (isHeld(lock)) throw new InputError(`another rtsim bench is writing ${path}. If not, delete ${lock}.`);
      rmSync(lock, { force: true });
      take();
    }
  });
  const heartbeat = setInterval(() => {
    try {
      utimesSync(lock, new Date(), new Date());
    } catch {
      // Someone has deleted the lock, which is no reason to lose the work in hand.
    }
  }, HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    rmSync(lock, { force: true });
  };
}

function isHeld(lock: string): boolean {
  const [pid, host] = readFileSync(lock, 'utf8').split(' ');
  // A full disk leaves an empty lock.
  if (!host || Date.now() - statSync(lock).mtimeMs > STALE_MS) return false;
  if (host !== hostname()) return true;
  try {
    return Number(pid) !== process.pid && process.kill(Number(pid), 0) && !isZombie(pid);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** A process that was killed takes signals until its parent has noticed. */
function isZombie(pid: string): boolean {
  const status = `/proc/${pid}/status`;
  return existsSync(status) && /^State:\s+Z/m.test(readFileSync(status, 'utf8'));
}

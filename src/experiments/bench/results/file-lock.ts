import { readFileSync, readlinkSync, rmSync, statSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { InputError } from '../../../formats/input-error.js';
import { errorCode, withFileErrors } from '../../../system/files/file-error.js';
import { resolveWriteTarget, writeNewFile } from '../../../system/files/write-file.js';

const HEARTBEAT_MS = 5000;
/**
 * A lock held on another machine expires this long after its last heartbeat, because its process cannot be checked from
 * here.
 */
const STALE_MS = 30_000;

/** A lock file that stops two `bench` processes from writing to the same results file, which would duplicate rows. */
export class FileLock {
  private readonly path: string;
  private readonly ownerId = [process.pid, hostname(), pidNamespace(), readProcessStatus(process.pid).startId].join(
    ' ',
  );
  private readonly heartbeat: NodeJS.Timeout;

  constructor(file: string) {
    // Symbolic links are resolved, so that every path to the file uses the same lock.
    this.path = `${withFileErrors('write', file, () => resolveWriteTarget(file))}.lock`;
    if (!writeNewFile(this.path, this.ownerId)) {
      withFileErrors('write', this.path, () => isHeld(this.path) || rmSync(this.path, { force: true }));
      if (!writeNewFile(this.path, this.ownerId)) {
        const [pid, host] = (this.currentOwnerId ?? '').split(' ');
        const ownerText = host ? ` (process ${pid} on ${host}, which may be suspended)` : '';
        throw new InputError(`another rtsim bench is writing ${file}${ownerText}. If not, delete ${this.path}.`);
      }
    }
    const touch = (): unknown => this.isTakenOver || ignoreErrors(() => utimesSync(this.path, new Date(), new Date()));
    this.heartbeat = setInterval(touch, HEARTBEAT_MS).unref();
  }

  /** Whether another process now holds the lock. A lock file that has only been deleted does not count. */
  get isTakenOver(): boolean {
    return (this.currentOwnerId ?? this.ownerId) !== this.ownerId;
  }

  release(): void {
    clearInterval(this.heartbeat);
    if (!this.isTakenOver) ignoreErrors(() => rmSync(this.path));
  }

  private get currentOwnerId(): string | undefined {
    return ignoreErrors(() => readFileSync(this.path, 'utf8'));
  }
}

/** Whether a lock file belongs to a process that may still be running. */
function isHeld(lockPath: string): boolean {
  const file = statSync(lockPath, { throwIfNoEntry: false });
  if (!file) return false;
  const [id, host, namespace, startId] = readFileSync(lockPath, 'utf8').trim().split(' ');
  const pid = Number(id);
  if (!host || !Number.isInteger(pid) || pid < 1) return false;
  if (host !== hostname() || (namespace && namespace !== pidNamespace())) return Date.now() - file.mtimeMs <= STALE_MS;
  // A process that is still alive keeps its lock however old its heartbeat is, since it may only be suspended.
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return false;
  }
  const status = readProcessStatus(pid);
  const isPidReused = pid === process.pid || Boolean(startId && status.startId && startId !== status.startId);
  return !isPidReused && !status.isZombie;
}

/**
 * Identifies this process's PID namespace, because containers can share a host name without sharing process ids. Empty
 * except on Linux.
 */
function pidNamespace(): string {
  return ignoreErrors(() => readlinkSync('/proc/self/ns/pid')) ?? '';
}

/**
 * Reads a process's status on Linux. `startId` distinguishes it from a later process with the same id. A killed process
 * stays a zombie, and still accepts signals, until its parent reaps it.
 */
function readProcessStatus(pid: number): { startId: string; isZombie: boolean } {
  const read = (file: string): string => ignoreErrors(() => readFileSync(file, 'utf8').trim()) ?? '';
  // Keep the fields from the third (the state) onwards. The process name before them may contain spaces.
  const fields = read(`/proc/${pid}/stat`)
    .replace(/^.*\) /s, '')
    .split(' ');
  const started = fields.at(19);
  return {
    startId: started ? `${read('/proc/sys/kernel/random/boot_id')}/${started}` : '',
    isZombie: fields[0] === 'Z',
  };
}

function ignoreErrors<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

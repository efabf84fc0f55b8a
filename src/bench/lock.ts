import { readFileSync, readlinkSync, rmSync, statSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { errorCode, tryTo } from '../files/file-error.js';
import { targetOf, writeNew } from '../files/write-file.js';
import { InputError } from '../formats/input-error.js';

const HEARTBEAT_MS = 5000;
/** A lock from another machine, whose process cannot be asked, lapses this long after its last heartbeat. */
const STALE_MS = 30_000;

/** Keeps a second `bench` off a file, where it would double rows. */
export class Lock {
  private readonly path: string;
  private readonly claim = [process.pid, hostname(), pidSpace(), statusOf(process.pid).birth].join(' ');
  private readonly heartbeat: NodeJS.Timeout;

  constructor(file: string) {
    // Every link to the file must lead to the same lock.
    this.path = `${tryTo('write', file, () => targetOf(file))}.lock`;
    if (!writeNew(this.path, this.claim)) {
      tryTo('write', this.path, () => isHeld(this.path) || rmSync(this.path, { force: true }));
      if (!writeNew(this.path, this.claim)) {
        const [pid, host] = (this.holder ?? '').split(' ');
        const who = host ? ` (process ${pid} on ${host}, which may be suspended)` : '';
        throw new InputError(`another rtsim bench is writing ${file}${who}. If not, delete ${this.path}.`);
      }
    }
    const touch = (): unknown => this.isTaken || attempt(() => utimesSync(this.path, new Date(), new Date()));
    this.heartbeat = setInterval(touch, HEARTBEAT_MS).unref();
  }

  /** Whether another process has it now. That someone has merely deleted it is no reason to stop. */
  get isTaken(): boolean {
    return (this.holder ?? this.claim) !== this.claim;
  }

  release(): void {
    clearInterval(this.heartbeat);
    if (!this.isTaken) attempt(() => rmSync(this.path));
  }

  private get holder(): string | undefined {
    return attempt(() => readFileSync(this.path, 'utf8'));
  }
}

function isHeld(lock: string): boolean {
  const file = statSync(lock, { throwIfNoEntry: false });
  if (!file) return false;
  const [id, host, space, birth] = readFileSync(lock, 'utf8').trim().split(' ');
  const pid = Number(id);
  if (!host || !Number.isInteger(pid) || pid < 1) return false;
  if (host !== hostname() || (space && space !== pidSpace())) return Date.now() - file.mtimeMs <= STALE_MS;
  // However long it has been silent, a process that lives may go on.
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return false;
  }
  const now = statusOf(pid);
  const isAnother = pid === process.pid || Boolean(birth && now.birth && birth !== now.birth);
  return !isAnother && !now.isZombie;
}

/** Containers may share a host's name, and not its process ids. Empty except on Linux. */
function pidSpace(): string {
  return attempt(() => readlinkSync('/proc/self/ns/pid')) ?? '';
}

/**
 * What Linux tells of a process. Its birth sets it apart from a later one with the same id. One that was killed
 * is a zombie, and takes signals, until its parent has noticed.
 */
function statusOf(pid: number): { birth: string; isZombie: boolean } {
  const read = (file: string): string => attempt(() => readFileSync(file, 'utf8').trim()) ?? '';
  // The fields from the third, the state, on. The name before them may hold spaces.
  const fields = read(`/proc/${pid}/stat`)
    .replace(/^.*\) /s, '')
    .split(' ');
  const started = fields.at(19);
  return { birth: started ? `${read('/proc/sys/kernel/random/boot_id')}/${started}` : '', isZombie: fields[0] === 'Z' };
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

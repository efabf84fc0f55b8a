import { createHash, randomUUID } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import envPaths from 'env-paths';
import ssh2 from 'ssh2';
import { errorCode, tryTo } from '../files/file-error.js';
import { InputError } from '../formats/input-error.js';

export interface HostKey {
  /** The private key, in any form that OpenSSH writes. */
  readonly secret: Buffer;
  /** As `ssh` shows it. */
  readonly fingerprint: string;
}

/** Loads the host key, and makes it if there is no such file. An existing file is never replaced. */
export function loadHostKey(path: string = join(envPaths('rtsim', { suffix: '' }).data, 'host-key')): HostKey {
  if (!existsSync(path)) tryTo('write the host key', path, () => create(path));
  const secret = tryTo('read the host key', path, () => readFileSync(path));
  const key = ssh2.utils.parseKey(secret);
  if (!key || key instanceof Error || !key.isPrivateKey()) {
    throw new InputError(`${path} is not a private key without a passphrase. Move it away, and a new one is made.`);
  }
  if (process.platform !== 'win32' && (statSync(path).mode & 0o077) !== 0) {
    throw new InputError(`others can read the host key. Run: chmod 600 ${path}`);
  }
  const digest = createHash('sha256').update(key.getPublicSSH()).digest('base64');
  return { secret, fingerprint: `SHA256:${digest.replace(/=+$/, '')}` };
}

function create(path: string): void {
  let secret: string;
  // About one key in 256 comes out of ssh2 in a form that ssh2 itself cannot read.
  do secret = ssh2.utils.generateKeyPairSync('ed25519').private;
  while (ssh2.utils.parseKey(secret) instanceof Error);

  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  // Linking a finished file into place leaves no half of one, and loses politely to a server that was quicker.
  const draft = `${path}.${randomUUID()}`;
  try {
    writeFileSync(draft, secret, { mode: 0o600, flush: true });
    linkSync(draft, path);
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  } finally {
    rmSync(draft, { force: true });
  }
}

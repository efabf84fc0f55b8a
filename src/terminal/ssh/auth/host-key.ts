import { createHash, createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { existsSync, mkdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import envPaths from 'env-paths';
import ssh2, { type ParsedKey } from 'ssh2';
import { InputError } from '../../../formats/input-error.js';
import { withFileErrors } from '../../../system/files/file-error.js';
import { readTextFile, STANDARD_INPUT } from '../../../system/files/read-text-file.js';
import { resolveWriteTarget, writeNewFile } from '../../../system/files/write-file.js';
import { encodeSshStrings } from './wire-format.js';

/** The key with which the server identifies itself to clients. */
export interface HostKey {
  /** The private key, in a format that ssh2 can read. */
  readonly secret: string;
  /** The SHA-256 fingerprint, in the format that `ssh` displays. */
  readonly fingerprint: string;
  /** Whether it is a DSA key, which few clients still accept. */
  readonly isDsa: boolean;
}

/** OpenSSH refuses a server whose RSA key is shorter than this. */
const MIN_RSA_BITS = 1024;

/** Loads the host key, and first generates one if the file does not exist. An existing file is never replaced. */
export function loadHostKey(path: string = join(envPaths('rtsim', { suffix: '' }).data, 'host-key')): HostKey {
  if (!existsSync(path)) createHostKeyFile(path);
  const text = readTextFile(path === STANDARD_INPUT ? resolve(path) : path, { mostBytes: 2 ** 20 });
  const parsed = parsePrivateKey(text);
  if (!parsed) {
    const problem = hasPassphrase(text) ? 'has a passphrase' : 'is not a private key of type ed25519, ECDSA or RSA';
    throw new InputError(`${path} ${problem}. Give --host-key a new file name to generate a key there.`);
  }
  if (process.platform !== 'win32' && (statSync(path).mode & 0o077) !== 0) {
    throw new InputError(`others can read the host key. Run: chmod 600 ${path}`);
  }
  const { secret, key } = parsed;
  if (key.type === 'ssh-rsa' && getRsaBits(key) < MIN_RSA_BITS) {
    throw new InputError(`${path} is an RSA key of ${getRsaBits(key)} bits, and ssh requires ${MIN_RSA_BITS} or more.`);
  }
  const digest = createHash('sha256').update(key.getPublicSSH()).digest('base64');
  return { secret, fingerprint: `SHA256:${digest.replace(/=+$/, '')}`, isDsa: key.type === 'ssh-dss' };
}

function createHostKeyFile(path: string): void {
  const target = withFileErrors('write the host key', path, () => {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    return resolveWriteTarget(path);
  });
  // Node generates the key, because ssh2 cannot read about one in 256 of the keys that it generates itself. If another
  // server creates the file first, its key is kept.
  writeNewFile(target, toOpenSshFormat(generateKeyPairSync('ed25519').privateKey), 0o600);
}

/**
 * Parses a private key, and returns undefined unless it can sign. Otherwise a damaged key would fail only when the
 * first viewer connected.
 */
function parsePrivateKey(text: string): { secret: string; key: ParsedKey } | undefined {
  try {
    const secret = text.includes('-----BEGIN PRIVATE KEY-----') ? fromPkcs8(createPrivateKey(text)) : text;
    const key = ssh2.utils.parseKey(secret);
    if (key instanceof Error || !key.isPrivateKey()) return undefined;
    return key.verify('rtsim', key.sign('rtsim')) === true ? { secret, key } : undefined;
  } catch {
    return undefined;
  }
}

function hasPassphrase(text: string): boolean {
  const body = Buffer.from(text.replace(/-----.*?-----/g, ''), 'base64');
  return /\bENCRYPTED\b|^Encryption: aes/m.test(text) || body.includes(encodeSshStrings('bcrypt'));
}

const getRsaBits = (key: ParsedKey): number =>
  createPublicKey(key.getPublicPEM()).asymmetricKeyDetails?.modulusLength ?? 0;

/**
 * Converts a PKCS8 key, which ssh2 cannot read, to a format that it can. Node throws for a key type that has none of
 * these formats.
 */
function fromPkcs8(key: KeyObject): string {
  if (key.asymmetricKeyType === 'ed25519') return toOpenSshFormat(key);
  return key.export({ format: 'pem', type: key.asymmetricKeyType === 'rsa' ? 'pkcs1' : 'sec1' }).toString();
}

/** Encodes an ed25519 key without a passphrase, as specified in OpenSSH's PROTOCOL.key. */
function toOpenSshFormat(key: KeyObject): string {
  // Both DER encodings end with the 32 bytes of the key.
  const seed = key.export({ format: 'der', type: 'pkcs8' }).subarray(-32);
  const point = createPublicKey(key).export({ format: 'der', type: 'spki' }).subarray(-32);
  const [checkIntegers, keyCount] = [Buffer.alloc(8), Buffer.of(0, 0, 0, 1)];
  const secret = Buffer.concat([
    checkIntegers,
    encodeSshStrings('ssh-ed25519', point, Buffer.concat([seed, point]), ''),
  ]);
  const padding = Buffer.of(1, 2, 3, 4, 5, 6, 7).subarray(0, (8 - (secret.length % 8)) % 8);
  const body = Buffer.concat([
    Buffer.from('openssh-key-v1\0'),
    encodeSshStrings('none', 'none', ''),
    keyCount,
    encodeSshStrings(encodeSshStrings('ssh-ed25519', point), Buffer.concat([secret, padding])),
  ]);
  const lines = body.toString('base64').replace(/.{1,70}/g, '$&\n');
  return `-----BEGIN OPENSSH PRIVATE KEY-----\n${lines}-----END OPENSSH PRIVATE KEY-----\n`;
}

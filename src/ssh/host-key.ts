import { createHash, createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { existsSync, mkdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import envPaths from 'env-paths';
import ssh2, { type ParsedKey } from 'ssh2';
import { tryTo } from '../files/file-error.js';
import { readText, STANDARD_INPUT } from '../files/read-text.js';
import { targetOf, writeNew } from '../files/write-file.js';
import { InputError } from '../formats/input-error.js';
import { packFields } from './wire.js';

export interface HostKey {
  /** The private key, in a form that ssh2 reads. */
  readonly secret: string;
  /** As `ssh` shows it. */
  readonly fingerprint: string;
  /** Few clients still accept one. */
  readonly isDsa: boolean;
}

/** OpenSSH refuses a server with a shorter key. */
const LEAST_RSA_BITS = 1024;

/** Loads the host key, and makes it if there is no such file. An existing file is never replaced. */
export function loadHostKey(path: string = join(envPaths('rtsim', { suffix: '' }).data, 'host-key')): HostKey {
  if (!existsSync(path)) create(path);
  const text = readText(path === STANDARD_INPUT ? resolve(path) : path, { mostBytes: 2 ** 20 });
  const read = readPrivateKey(text);
  if (!read) {
    const fault = isLocked(text) ? 'has a passphrase' : 'is not a private key of type ed25519, ECDSA or RSA';
    throw new InputError(`${path} ${fault}. Give --host-key a new file name, and a key is made there.`);
  }
  if (process.platform !== 'win32' && (statSync(path).mode & 0o077) !== 0) {
    throw new InputError(`others can read the host key. Run: chmod 600 ${path}`);
  }
  const { secret, key } = read;
  if (key.type === 'ssh-rsa' && bitsOf(key) < LEAST_RSA_BITS) {
    throw new InputError(`${path} is an RSA key of ${bitsOf(key)} bits, and ssh asks for ${LEAST_RSA_BITS} or more.`);
  }
  const digest = createHash('sha256').update(key.getPublicSSH()).digest('base64');
  return { secret, fingerprint: `SHA256:${digest.replace(/=+$/, '')}`, isDsa: key.type === 'ssh-dss' };
}

function create(path: string): void {
  const target = tryTo('write the host key', path, () => {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    return targetOf(path);
  });
  // About one in 256 of ssh2's own keys is one that it cannot read. If another server is quicker, its key stands.
  writeNew(target, inOpenSshForm(generateKeyPairSync('ed25519').privateKey), 0o600);
}

/** Gives nothing unless the key can sign: a damaged one would otherwise fail only when the first viewer came. */
function readPrivateKey(text: string): { secret: string; key: ParsedKey } | undefined {
  try {
    const secret = text.includes('-----BEGIN PRIVATE KEY-----') ? fromPkcs8(createPrivateKey(text)) : text;
    const key = ssh2.utils.parseKey(secret);
    if (key instanceof Error || !key.isPrivateKey()) return undefined;
    return key.verify('rtsim', key.sign('rtsim')) === true ? { secret, key } : undefined;
  } catch {
    return undefined;
  }
}

function isLocked(text: string): boolean {
  const body = Buffer.from(text.replace(/-----.*?-----/g, ''), 'base64');
  return /\bENCRYPTED\b|^Encryption: aes/m.test(text) || body.includes(packFields('bcrypt'));
}

const bitsOf = (key: ParsedKey): number => createPublicKey(key.getPublicPEM()).asymmetricKeyDetails?.modulusLength ?? 0;

/** ssh2 reads no PKCS8. Node throws for a type that has none of these forms. */
function fromPkcs8(key: KeyObject): string {
  if (key.asymmetricKeyType === 'ed25519') return inOpenSshForm(key);
  return key.export({ format: 'pem', type: key.asymmetricKeyType === 'rsa' ? 'pkcs1' : 'sec1' }).toString();
}

/** An ed25519 key without a passphrase, as set out in OpenSSH's PROTOCOL.key. */
function inOpenSshForm(key: KeyObject): string {
  // Each DER form ends with the key's 32 bytes.
  const seed = key.export({ format: 'der', type: 'pkcs8' }).subarray(-32);
  const point = createPublicKey(key).export({ format: 'der', type: 'spki' }).subarray(-32);
  const [equalChecks, oneKey] = [Buffer.alloc(8), Buffer.of(0, 0, 0, 1)];
  const secret = Buffer.concat([equalChecks, packFields('ssh-ed25519', point, Buffer.concat([seed, point]), '')]);
  const padding = Buffer.of(1, 2, 3, 4, 5, 6, 7).subarray(0, (8 - (secret.length % 8)) % 8);
  const body = Buffer.concat([
    Buffer.from('openssh-key-v1\0'),
    packFields('none', 'none', ''),
    oneKey,
    packFields(packFields('ssh-ed25519', point), Buffer.concat([secret, padding])),
  ]);
  const lines = body.toString('base64').replace(/.{1,70}/g, '$&\n');
  return `-----BEGIN OPENSSH PRIVATE KEY-----\n${lines}-----END OPENSSH PRIVATE KEY-----\n`;
}

import { createHash, createPublicKey, verify } from 'node:crypto';
import ssh2 from 'ssh2';
import { packFields, unpackFields } from './wire.js';

/** A key whose holder may log in. */
export interface PublicKey {
  /** As a client presents it. */
  readonly bytes: Buffer;
  signed(data: Buffer, signature: Buffer, hash?: string): boolean;
}

/** The kinds of key that a FIDO security key holds, each with the plain kind that it signs as. */
const SECURITY_KEYS = new Map([
  ['sk-ssh-ed25519@openssh.com', 'ssh-ed25519'],
  ['sk-ecdsa-sha2-nistp256@openssh.com', 'ecdsa-sha2-nistp256'],
]);
const KEY_TYPES = [
  'ssh-ed25519',
  'ecdsa-sha2-nistp256',
  'ecdsa-sha2-nistp384',
  'ecdsa-sha2-nistp521',
  ...SECURITY_KEYS.keys(),
  'ssh-rsa',
  'ssh-dss',
];
export const SIGNATURE_TYPES = ['rsa-sha2-512', 'rsa-sha2-256', ...KEY_TYPES];

/** A security key's signature ends with a byte of flags and a counter. */
const TRAILER_BYTES = 5;
const TOUCHED = 0x01;
const P256_BYTES = 32;

export const isKnownType = (type: string): boolean => KEY_TYPES.includes(type);

/** Gives nothing for a damaged key. Only a security key can be asked for a touch. */
export function readPublicKey(type: string, bytes: Buffer, needsTouch: boolean): PublicKey | undefined {
  const [name, ...fields] = unpackFields(bytes);
  if (name?.toString() !== type) return undefined;
  const plainType = SECURITY_KEYS.get(type);
  const application = plainType ? fields.pop() : undefined;
  const plain = packFields(plainType ?? type, ...fields);
  try {
    const parsed = ssh2.utils.parseKey(`${plainType ?? type} ${plain.toString('base64')}`);
    if (parsed instanceof Error) return undefined;
    // ssh2 checks neither a key's length nor that its point is on the curve.
    const key = createPublicKey(parsed.getPublicPEM());
    if (!application) {
      // `verify` returns an Error, which is truthy, for a malformed signature.
      return { bytes: parsed.getPublicSSH(), signed: (...args) => parsed.verify(...args) === true };
    }
    // ssh2 knows no security keys. What they sign is set out in OpenSSH's PROTOCOL.u2f.
    const signed = (data: Buffer, signature: Buffer): boolean => {
      const [proof, trailer] = [signature.subarray(0, -TRAILER_BYTES), signature.subarray(-TRAILER_BYTES)];
      if (needsTouch && !(trailer[0] & TOUCHED)) return false;
      const message = Buffer.concat([sha256(application), trailer, sha256(data)]);
      if (key.asymmetricKeyType === 'ed25519') return verify(null, message, key, proof);
      const pair = Buffer.concat(unpackFields(proof).map(atFullWidth));
      return pair.length === 2 * P256_BYTES && verify('sha256', message, { key, dsaEncoding: 'ieee-p1363' }, pair);
    };
    return { bytes, signed };
  } catch {
    return undefined;
  }
}

const sha256 = (bytes: Buffer): Buffer => createHash('sha256').update(bytes).digest();

const atFullWidth = (number: Buffer): Buffer => Buffer.concat([Buffer.alloc(P256_BYTES), number]).subarray(-P256_BYTES);

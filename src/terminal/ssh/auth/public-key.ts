import { createHash, createPublicKey, verify } from 'node:crypto';
import ssh2 from 'ssh2';
import { decodeSshStrings, encodeSshStrings } from './wire-format.js';

/** A public key whose owner may log in. */
export interface PublicKey {
  /** The key in SSH wire format, as a client sends it. */
  readonly bytes: Buffer;
  verifySignature(data: Buffer, signature: Buffer, hash?: string): boolean;
}

/** Maps each FIDO security key type to the ordinary key type whose signatures it uses. */
const SECURITY_KEY_TYPES = new Map([
  ['sk-ssh-ed25519@openssh.com', 'ssh-ed25519'],
  ['sk-ecdsa-sha2-nistp256@openssh.com', 'ecdsa-sha2-nistp256'],
]);
const KEY_TYPES = [
  'ssh-ed25519',
  'ecdsa-sha2-nistp256',
  'ecdsa-sha2-nistp384',
  'ecdsa-sha2-nistp521',
  ...SECURITY_KEY_TYPES.keys(),
  'ssh-rsa',
  'ssh-dss',
];
export const SIGNATURE_TYPES = ['rsa-sha2-512', 'rsa-sha2-256', ...KEY_TYPES];

/** A security key's signature ends with one byte of flags and a four-byte counter. */
const TRAILER_BYTES = 5;
const USER_PRESENT_FLAG = 0x01;
const P256_BYTES = 32;

export const isSupportedKeyType = (type: string): boolean => KEY_TYPES.includes(type);

/** Parses a public key, and returns undefined if it is damaged. `needsTouch` applies only to security keys. */
export function parsePublicKey(type: string, bytes: Buffer, needsTouch: boolean): PublicKey | undefined {
  const [name, ...fields] = decodeSshStrings(bytes);
  if (name?.toString() !== type) return undefined;
  const plainType = SECURITY_KEY_TYPES.get(type);
  const application = plainType ? fields.pop() : undefined;
  const plain = encodeSshStrings(plainType ?? type, ...fields);
  try {
    const parsed = ssh2.utils.parseKey(`${plainType ?? type} ${plain.toString('base64')}`);
    if (parsed instanceof Error) return undefined;
    // Node validates the key here. ssh2 checks neither its length nor that its point is on the curve.
    const key = createPublicKey(parsed.getPublicPEM());
    if (!application) {
      // Compare with true, because `verify` returns an Error, which is truthy, for a malformed signature.
      return { bytes: parsed.getPublicSSH(), verifySignature: (...args) => parsed.verify(...args) === true };
    }
    // ssh2 does not support security keys. The data that they sign is specified in OpenSSH's PROTOCOL.u2f.
    const verifySignature = (data: Buffer, signature: Buffer): boolean => {
      const [rawSignature, trailer] = [signature.subarray(0, -TRAILER_BYTES), signature.subarray(-TRAILER_BYTES)];
      if (needsTouch && !(trailer[0] & USER_PRESENT_FLAG)) return false;
      const message = Buffer.concat([sha256(application), trailer, sha256(data)]);
      if (key.asymmetricKeyType === 'ed25519') return verify(null, message, key, rawSignature);
      const pair = Buffer.concat(decodeSshStrings(rawSignature).map(padToP256Width));
      return pair.length === 2 * P256_BYTES && verify('sha256', message, { key, dsaEncoding: 'ieee-p1363' }, pair);
    };
    return { bytes, verifySignature };
  } catch {
    return undefined;
  }
}

const sha256 = (bytes: Buffer): Buffer => createHash('sha256').update(bytes).digest();

const padToP256Width = (number: Buffer): Buffer =>
  Buffer.concat([Buffer.alloc(P256_BYTES), number]).subarray(-P256_BYTES);

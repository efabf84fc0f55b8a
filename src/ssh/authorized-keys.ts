import { errorAt, InputError, quote } from '../formats/input-error.js';
import { linesOf } from '../formats/text.js';
import { isKnownType, type PublicKey, readPublicKey } from './public-keys.js';

/** Options, in which quotes may hold anything, and then a key's type and bytes. */
const KEY = /^((?:(?:"(?:\\.|[^"\\])*"|[^"])*?\s)??)((?:ssh|ecdsa|sk)-[\w@.-]+)\s+([A-Za-z0-9+/]+=*)(?=\s|$)/;
/** Options that narrow who may use a key. To ignore one would let in more people than was meant. */
const NARROWING = /\b(from|expiry-time|cert-authority|principals|verify-required)\b/i;
const CERTIFICATE = 'a certificate admits nobody here. List the key itself: the .pub file without "-cert".';
const DSA = "this is a DSA key, which today's clients do not offer.";

/** Reads public keys, one a line, as in OpenSSH's authorized_keys. `onNote` hears of lines that are of no use. */
export function parseAuthorizedKeys(text: string, file: string, onNote?: (note: string) => void): PublicKey[] {
  const keys: PublicKey[] = [];
  const skipped: InputError[] = [];
  for (const [index, line] of linesOf(text).entries()) {
    if (/^\s*(#|$)/.test(line)) continue;
    const at = (offset: number, cause: string): InputError => errorAt(file, index + 1, offset + 1, cause);
    const match = KEY.exec(line);
    if (!match) throw at(0, 'expected a public key, such as the line in id_ed25519.pub.');
    const [, before, type, base64] = match;
    const options = before.replace(/"(?:\\.|[^"\\])*"/g, (value) => ' '.repeat(value.length));
    const option = NARROWING.exec(options);
    if (option) throw at(option.index, `rtsim cannot enforce the option "${option[1]}".`);
    if (type.includes('-cert-')) {
      // A file made with `cat *.pub` has the key as well.
      skipped.push(at(before.length, CERTIFICATE));
      continue;
    }
    if (!isKnownType(type)) throw at(before.length, `a key of type ${quote(type)} is not ed25519, ECDSA or RSA.`);
    const key = readPublicKey(type, Buffer.from(base64, 'base64'), !/\bno-touch-required\b/i.test(options));
    if (!key) throw at(before.length, 'this key is damaged. Copy its whole line again.');
    if (type === 'ssh-dss') onNote?.(at(before.length, DSA).message);
    keys.push(key);
  }
  if (keys.length === 0) throw skipped[0] ?? new InputError(`${file}: there are no keys, so nobody could log in.`);
  for (const { message } of skipped) onNote?.(message);
  return keys;
}

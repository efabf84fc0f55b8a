import ssh2, { type ParsedKey } from 'ssh2';
import { errorAt, InputError } from '../formats/input-error.js';
import { linesOf } from '../formats/text.js';

const KEY = /(?:^|\s)((?:ssh|ecdsa|sk)-[\w@.-]+)\s+([A-Za-z0-9+/]+=*)(?=\s|$)/;
/** Options that narrow who may use a key. To ignore one would let in more people than was meant. */
const NARROWING = /\b(from|expiry-time|cert-authority|principals|verify-required)\b/i;

/** Reads public keys, one a line, as in OpenSSH's authorized_keys. */
export function parseAuthorizedKeys(text: string, file: string): ParsedKey[] {
  const keys: ParsedKey[] = [];
  for (const [index, line] of linesOf(text).entries()) {
    if (/^\s*(#|$)/.test(line)) continue;
    const match = KEY.exec(line);
    if (!match) throw errorAt(file, index + 1, 1, 'expected a public key, such as the line in id_ed25519.pub.');
    const option = NARROWING.exec(line.slice(0, match.index));
    if (option) throw errorAt(file, index + 1, option.index + 1, `rtsim cannot enforce the option "${option[1]}".`);
    const key = ssh2.utils.parseKey(`${match[1]} ${match[2]}`);
    if (key instanceof Error) {
      throw errorAt(file, index + 1, match.index + 1, 'this key is damaged, or not of type ed25519, ECDSA or RSA.');
    }
    keys.push(key);
  }
  if (keys.length === 0) throw new InputError(`${file}: there are no keys, so nobody could log in.`);
  return keys;
}

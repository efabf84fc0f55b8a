import { errorAt, InputError, quote } from '../../../formats/input-error.js';
import { splitTextLines } from '../../../formats/text.js';
import { isSupportedKeyType, type PublicKey, parsePublicKey } from './public-key.js';

/** Matches a line's options, which may contain quoted text, then the key's type and its base64 data. */
const KEY_LINE = /^((?:(?:"(?:\\.|[^"\\])*"|[^"])*?\s)??)((?:ssh|ecdsa|sk)-[\w@.-]+)\s+([A-Za-z0-9+/]+=*)(?=\s|$)/;
/**
 * Options that restrict who may use a key. rtsim cannot enforce them, and ignoring one would admit more people than
 * intended.
 */
const RESTRICTING_OPTIONS = /\b(from|expiry-time|cert-authority|principals|verify-required)\b/i;
const CERTIFICATE_MESSAGE = 'certificates are not supported. List the key itself: the .pub file without "-cert".';
const DSA_MESSAGE = "this is a DSA key, which today's clients do not offer.";

/**
 * Parses public keys in the format of OpenSSH's authorized_keys, one on each line. `onWarning` is called for lines that
 * are unlikely to admit anyone.
 */
export function parseAuthorizedKeys(text: string, file: string, onWarning?: (warning: string) => void): PublicKey[] {
  const keys: PublicKey[] = [];
  const skipped: InputError[] = [];
  for (const [index, line] of splitTextLines(text).entries()) {
    if (/^\s*(#|$)/.test(line)) continue;
    const errorAtOffset = (offset: number, cause: string): InputError => errorAt(file, index + 1, offset + 1, cause);
    const match = KEY_LINE.exec(line);
    if (!match) throw errorAtOffset(0, 'expected a public key, such as the line in id_ed25519.pub.');
    const [, optionsText, type, base64] = match;
    const options = optionsText.replace(/"(?:\\.|[^"\\])*"/g, (value) => ' '.repeat(value.length));
    const option = RESTRICTING_OPTIONS.exec(options);
    if (option) throw errorAtOffset(option.index, `rtsim cannot enforce the option "${option[1]}".`);
    if (type.includes('-cert-')) {
      // A certificate is only skipped, because a file made with `cat *.pub` also contains the key itself.
      skipped.push(errorAtOffset(optionsText.length, CERTIFICATE_MESSAGE));
      continue;
    }
    if (!isSupportedKeyType(type))
      throw errorAtOffset(optionsText.length, `a key of type ${quote(type)} is not ed25519, ECDSA or RSA.`);
    const key = parsePublicKey(type, Buffer.from(base64, 'base64'), !/\bno-touch-required\b/i.test(options));
    if (!key) throw errorAtOffset(optionsText.length, 'this key is damaged. Copy its whole line again.');
    if (type === 'ssh-dss') onWarning?.(errorAtOffset(optionsText.length, DSA_MESSAGE).message);
    keys.push(key);
  }
  if (keys.length === 0) throw skipped[0] ?? new InputError(`${file}: there are no keys, so nobody could log in.`);
  for (const { message } of skipped) onWarning?.(message);
  return keys;
}

import { lookup } from 'node:dns/promises';
import { hostname } from 'node:os';
import { readText } from '../files/read-text.js';
import { InputError, quote } from '../formats/input-error.js';
import { counted } from '../formats/numbers.js';
import { decimalNumber, wholeNumber } from '../formats/values.js';
import { type Credentials, checkExposure } from '../ssh/access.js';
import { parseAuthorizedKeys } from '../ssh/authorized-keys.js';
import { loadHostKey } from '../ssh/host-key.js';
import { DEFAULT_LIMITS, LARGEST_WINDOW, type Limits } from '../ssh/limits.js';
import { WatchServer } from '../ssh/server.js';
import type { ServerOptions } from '../ssh/server-options.js';
import type { Invitation } from '../view/round-frame.js';
import { type Flags, flag } from './flags.js';
import { printNote } from './output.js';
import { readLook } from './play-flags.js';

const DSA_NOTE =
  'the host key is DSA, which plain ssh refuses and OpenSSH 10 cannot use at all. Give --host-key a new file name.';

interface Started extends Invitation {
  readonly server: WatchServer;
  readonly summary: readonly string[];
}

/** Starts a server where the flags say, with their login rules and limits. */
export async function startServer(
  flags: Flags,
  screenFor: ServerOptions['screenFor'],
  log: ServerOptions['log'],
  resumeCodes?: ServerOptions['resumeCodes'],
): Promise<Started> {
  const host = String(flags.host ?? '127.0.0.1');
  const port = flag(flags, 'port', (text) => wholeNumber(text, 0, 65535)) ?? 2222;
  const limits = readLimits(flags);
  const credentials = readCredentials(flags);
  const found = host === '' ? undefined : await lookup(host).catch(() => undefined);
  if (!found) throw new InputError(`--host: ${quote(host)} is no address or known name.`);
  checkExposure(found.address, credentials, flags.public === true);

  const hostKey = loadHostKey(flag(flags, 'host-key', String));
  const server = new WatchServer({ hostKey, credentials, limits, look: readLook(flags), screenFor, log, resumeCodes });
  const actualPort = await server.listen(found.address, port);
  if (hostKey.isDsa) printNote(DSA_NOTE);
  const options = hostKey.isDsa ? '-o HostKeyAlgorithms=+ssh-dss ' : '';
  const command = `ssh ${options}-p ${actualPort} ${['0.0.0.0', '::'].includes(found.address) ? hostname() : host}`;
  const login = [credentials.keys && 'key', credentials.password && 'password'].filter(Boolean).join(' or ') || 'none';
  const summary = [
    `Watch with:    ${command}`,
    `Host key:      ${hostKey.fingerprint}`,
    `Login:         ${login}`,
    `Limits:        ${counted(limits.viewers, 'viewer')}, ${LARGEST_WINDOW.width}x${LARGEST_WINDOW.height}, ${limits.loginSeconds} s to log in, ${limits.idleSeconds} s idle`,
  ];
  return { server, command, fingerprint: hostKey.fingerprint, summary };
}

function readLimits(flags: Flags): Limits {
  const seconds = (text: string): number => decimalNumber(text, 0.1, 1_000_000);
  return {
    viewers: flag(flags, 'max-viewers', (text) => wholeNumber(text, 1, 10_000)) ?? DEFAULT_LIMITS.viewers,
    loginSeconds: flag(flags, 'login-timeout', seconds) ?? DEFAULT_LIMITS.loginSeconds,
    idleSeconds: flag(flags, 'idle-timeout', seconds) ?? DEFAULT_LIMITS.idleSeconds,
  };
}

function readCredentials(flags: Flags): Credentials {
  const keys = flag(flags, 'authorized-keys', (path) => parseAuthorizedKeys(readText(path), path, printNote));
  const password = flag(flags, 'password-file', (path) => {
    const [first] = readText(path, { onNote: printNote }).split(/[\r\n]/);
    if (first === '') throw new InputError(`the first line of ${path} is empty.`);
    return first;
  });
  return { keys, password };
}

import { lookup } from 'node:dns/promises';
import { hostname } from 'node:os';
import { formatCount } from '../../formats/format-numbers.js';
import { InputError, quote } from '../../formats/input-error.js';
import { parseDecimalNumber, parseWholeNumber } from '../../formats/parse-values.js';
import type { JoinInstructions } from '../../render/text/walk/round-frame.js';
import { readTextFile } from '../../system/files/read-text-file.js';
import { type Credentials, checkExposure } from '../../terminal/ssh/auth/authenticator.js';
import { parseAuthorizedKeys } from '../../terminal/ssh/auth/authorized-keys.js';
import { loadHostKey } from '../../terminal/ssh/auth/host-key.js';
import { DEFAULT_SERVER_LIMITS, MAX_WINDOW_SIZE, type ServerLimits } from '../../terminal/ssh/server-limits.js';
import type { ServerOptions } from '../../terminal/ssh/server-options.js';
import { SshServer } from '../../terminal/ssh/ssh-server.js';
import { type CliFlags, readFlag } from '../flags/flags.js';
import { readAppearanceFlags } from '../flags/play-flags.js';
import { printWarning } from '../output/print.js';

const DSA_WARNING =
  'the host key is DSA, which plain ssh refuses and OpenSSH 10 cannot use at all. Give --host-key a new file name.';

interface StartedServer extends JoinInstructions {
  readonly server: SshServer;
  readonly summary: readonly string[];
}

/** Starts the SSH server with the address, login rules and limits that the flags give. */
export async function startServer(
  flags: CliFlags,
  screenFor: ServerOptions['screenFor'],
  log: ServerOptions['log'],
  resumeCodes?: ServerOptions['resumeCodes'],
): Promise<StartedServer> {
  const host = String(flags.host ?? '127.0.0.1');
  const port = readFlag(flags, 'port', (text) => parseWholeNumber(text, 0, 65535)) ?? 2222;
  const limits = readLimits(flags);
  const credentials = readCredentials(flags);
  const resolved = host === '' ? undefined : await lookup(host).catch(() => undefined);
  if (!resolved) throw new InputError(`--host: ${quote(host)} is not an address or a known host name.`);
  checkExposure(resolved.address, credentials, flags.public === true);

  const hostKey = loadHostKey(readFlag(flags, 'host-key', String));
  const server = new SshServer({
    hostKey,
    credentials,
    limits,
    appearance: readAppearanceFlags(flags),
    screenFor,
    log,
    resumeCodes,
  });
  const actualPort = await server.listen(resolved.address, port);
  if (hostKey.isDsa) printWarning(DSA_WARNING);
  const sshOptions = hostKey.isDsa ? '-o HostKeyAlgorithms=+ssh-dss ' : '';
  const command = `ssh ${sshOptions}-p ${actualPort} ${['0.0.0.0', '::'].includes(resolved.address) ? hostname() : host}`;
  const login = [credentials.keys && 'key', credentials.password && 'password'].filter(Boolean).join(' or ') || 'none';
  const summary = [
    `Watch with:    ${command}`,
    `Host key:      ${hostKey.fingerprint}`,
    `Login:         ${login}`,
    `Limits:        ${formatCount(limits.viewers, 'viewer')}, ${MAX_WINDOW_SIZE.width}x${MAX_WINDOW_SIZE.height}, ${limits.loginSeconds} s to log in, ${limits.idleSeconds} s idle`,
  ];
  return { server, command, fingerprint: hostKey.fingerprint, summary };
}

function readLimits(flags: CliFlags): ServerLimits {
  const seconds = (text: string): number => parseDecimalNumber(text, 0.1, 1_000_000);
  return {
    viewers:
      readFlag(flags, 'max-viewers', (text) => parseWholeNumber(text, 1, 10_000)) ?? DEFAULT_SERVER_LIMITS.viewers,
    loginSeconds: readFlag(flags, 'login-timeout', seconds) ?? DEFAULT_SERVER_LIMITS.loginSeconds,
    idleSeconds: readFlag(flags, 'idle-timeout', seconds) ?? DEFAULT_SERVER_LIMITS.idleSeconds,
  };
}

function readCredentials(flags: CliFlags): Credentials {
  const keys = readFlag(flags, 'authorized-keys', (path) =>
    parseAuthorizedKeys(readTextFile(path), path, printWarning),
  );
  const password = readFlag(flags, 'password-file', (path) => {
    const [first] = readTextFile(path, { onWarning: printWarning }).split(/[\r\n]/);
    if (first === '') throw new InputError(`the first line of ${path} is empty.`);
    return first;
  });
  return { keys, password };
}

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import ssh2 from 'ssh2';
import { expect, onTestFinished } from 'vitest';
import { launch, launchRtsim, scratchFolder } from '../../support/process.js';
import { eventually, Terminal } from '../../support/terminal.js';

export const LOOPBACK = '127.0.0.1';
const OPTIONS = [
  '-F',
  '/dev/null',
  ...[
    'StrictHostKeyChecking=no',
    'UserKnownHostsFile=/dev/null',
    'LogLevel=INFO',
    'IdentityAgent=none',
    'IdentitiesOnly=yes',
  ].flatMap((each) => ['-o', each]),
];

export async function serve(args = [], folder = scratchFolder()) {
  const server = launchRtsim(['serve', '--port', '0', ...args], {
    env: { ...process.env, HOME: folder, XDG_DATA_HOME: folder },
  });
  await eventually(() => expect(server.out, server.err).toContain('Ctrl-C'));
  return Object.assign(server, {
    port: Number(/-p (\d+)/.exec(server.out)[1]),
    fingerprint: /SHA256:\S+/.exec(server.out)[0],
    folder,
  });
}

/** The real OpenSSH client, with a terminal emulator at its end. */
export function ssh({ port }, { user = 'guest', args = ['-tt'], command = [], env = {} } = {}) {
  const line = [...args, ...OPTIONS, '-p', String(port), '-l', user, LOOPBACK, ...command];
  const client = launch('ssh', line, {
    env: { PATH: process.env.PATH, TERM: 'xterm-256color', ...env },
    detached: true,
  });
  const screen = new Terminal();
  client.stdout.on('data', (text) => screen.write(text));
  screen.xterm.onData((reply) => client.stdin.write(reply));
  return Object.assign(client, { screen, type: (keys) => client.stdin.write(keys) });
}

/** ssh2's client, for what OpenSSH would never send. */
export function oddClient({ port }, options) {
  const client = new ssh2.Client();
  onTestFinished(() => client.destroy());
  return new Promise((resolve, reject) => {
    client.on('ready', () => resolve(client)).on('error', reject);
    client.connect({ host: LOOPBACK, port, username: 'guest', ...options });
  });
}

export function keyPair(folder, name, type = 'ed25519', ...args) {
  // An RSA key of the default size can take seconds to generate.
  const size = type === 'rsa' ? ['-b', '2048'] : [];
  execFileSync('ssh-keygen', ['-q', '-t', type, ...size, '-N', '', '-f', join(folder, name), ...args]);
  return join(folder, name);
}

/** Each client's command line, for a shell on a real terminal. */
export function commandLine(client, { port, fingerprint }, flags = '') {
  const trusting = {
    ssh: `${OPTIONS.join(' ')} -p`,
    dbclient: '-y -y -p',
    plink: `-batch -no-antispoof -noagent -hostkey ${fingerprint} -P`,
  };
  return `${client} ${flags} ${trusting[client]} ${port} guest@${LOOPBACK}`;
}

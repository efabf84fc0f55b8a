import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hasTool, launch, scratchFolder } from '../../support/process.js';
import { keyPair, LOOPBACK, serve } from './clients.js';

/** Debian installs python3-paramiko for this Python only. */
const PYTHON = '/usr/bin/python3';
const hasParamiko = spawnSync(PYTHON, ['-c', 'import paramiko']).status === 0;

const LOG_IN = `
import sys, paramiko
host, port, password, *keys = sys.argv[1:]
client = paramiko.SSHClient()
client.set_missing_host_key_policy(paramiko.AutoAddPolicy())
try:
    client.connect(host, int(port), "guest", password or None, key_filename=keys, allow_agent=False, look_for_keys=False)
    print("in" if client.invoke_shell().recv(1) else "no screen")
except paramiko.AuthenticationException:
    print("refused")
client.close()
`;

test.skipIf(!hasParamiko || !hasTool('ssh'))('paramiko logs in after offering a wrong key', async () => {
  const folder = scratchFolder();
  const [wrong, right] = ['wrong', 'right'].map((name) => keyPair(folder, name));
  const passwordFile = join(folder, 'password');
  writeFileSync(passwordFile, 'sesame\n');
  const { port } = await serve(['fig12', '--authorized-keys', `${right}.pub`, '--password-file', passwordFile]);
  const logIn = async (...credentials) => {
    const client = launch(PYTHON, ['-c', LOG_IN, LOOPBACK, String(port), ...credentials]);
    await client.exited;
    return client.out.trim() || client.err;
  };
  const outcomes = await Promise.all([logIn('', wrong, right), logIn('sesame', wrong), logIn('barley', wrong)]);
  expect(outcomes).toEqual(['in', 'in', 'refused']);
});

test('a newcomer has two minutes to log in', async () => {
  expect((await serve()).out).toContain('120 s to log in');
});

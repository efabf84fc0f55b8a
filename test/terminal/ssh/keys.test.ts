import { execFileSync, spawnSync } from 'node:child_process';
import { createHash, generateKeyPairSync, sign } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parseAuthorizedKeys } from '../../../src/terminal/ssh/auth/authorized-keys.js';
import { loadHostKey } from '../../../src/terminal/ssh/auth/host-key.js';
import { decodeSshStrings, encodeSshStrings } from '../../../src/terminal/ssh/auth/wire-format.js';
import { hasTool, launch, MAIN, scratchFolder, shellInTmux } from '../../support/process.js';
import { commandLine, keyPair, serve, ssh } from './clients.js';

const keygen = (...args) => execFileSync('ssh-keygen', args, { encoding: 'utf8', stdio: 'pipe' });
const sha256 = (bytes) => createHash('sha256').update(bytes).digest();

function secretFile(text) {
  const path = join(scratchFolder(), 'key');
  writeFileSync(path, text, { mode: 0o600 });
  return path;
}

const pkcs8 = (type, options, encoding = {}) =>
  secretFile(generateKeyPairSync(type, options).privateKey.export({ format: 'pem', type: 'pkcs8', ...encoding }));

/** An SSH agent that signs as a FIDO security key does. Its `flags` say whether it was touched. */
async function securityKey(kind) {
  const isEd = kind === 'ed25519';
  const type = isEd ? 'sk-ssh-ed25519@openssh.com' : 'sk-ecdsa-sha2-nistp256@openssh.com';
  const pair = () => (isEd ? generateKeyPairSync('ed25519') : generateKeyPairSync('ec', { namedCurve: 'P-256' }));
  const { publicKey, privateKey } = pair();
  const der = publicKey.export({ format: 'der', type: 'spki' });
  const bytes = encodeSshStrings(type, ...(isEd ? [der.subarray(-32)] : ['nistp256', der.subarray(-65)]), 'ssh:');
  const folder = scratchFolder();
  const device = { flags: 1, privateKey, strangersKey: pair().privateKey, path: join(folder, 'agent') };

  const signatureOf = (data) => {
    const trailer = Buffer.of(device.flags, 0, 0, 0, 7);
    const message = Buffer.concat([sha256('ssh:'), trailer, sha256(data)]);
    const raw = sign(isEd ? null : 'sha256', message, device.privateKey);
    // In DER, the two numbers stand each after a tag and a length.
    const proof = isEd ? raw : encodeSshStrings(raw.subarray(4, 4 + raw[3]), raw.subarray(6 + raw[3]));
    return Buffer.concat([encodeSshStrings(type, proof), trailer]);
  };
  const answer = (request) => {
    if (request[0] === 11) return [Buffer.of(12, 0, 0, 0, 1), encodeSshStrings(bytes, '')];
    if (request[0] === 13)
      return [Buffer.of(14), encodeSshStrings(signatureOf(decodeSshStrings(request.subarray(1, -4))[1]))];
    return [Buffer.of(5)];
  };
  const agent = createServer((socket) => {
    let waiting = Buffer.alloc(0);
    socket.on('error', () => {});
    socket.on('data', (piece) => {
      waiting = Buffer.concat([waiting, piece]);
      for (const request of decodeSshStrings(waiting)) {
        waiting = Buffer.alloc(0);
        socket.write(encodeSshStrings(Buffer.concat(answer(request))));
      }
    });
  });
  onTestFinished(() => agent.close());
  await once(agent.listen(device.path), 'listening');
  const line = `${type} ${bytes.toString('base64')}`;
  return Object.assign(device, { line, file: secretFile(line) });
}

describe.skipIf(!hasTool('ssh'))('authorized keys', () => {
  test.each(['ed25519', 'ecdsa'])('an %s security key gets in when it is touched', async (kind) => {
    const device = await securityKey(kind);
    // OpenSSH itself takes these signatures for a security key's.
    const check = launch('ssh-add', ['-T', device.file], { env: { ...process.env, SSH_AUTH_SOCK: device.path } });
    expect(await check.exited, check.err).toBe(0);

    const strict = await serve(['fig12', '--authorized-keys', device.file]);
    const lax = await serve(['fig12', '--authorized-keys', secretFile(`no-touch-required ${device.line}`)]);
    const login = (server) => ssh(server, { args: ['-tt', '-i', device.file, '-o', `IdentityAgent=${device.path}`] });
    const expectRefusal = async (client) => {
      expect(await client.exited).toBe(255);
      expect(client.err).toContain('Permission denied');
    };
    await login(strict).screen.shows('Figure 12');
    device.flags = 0;
    await expectRefusal(login(strict));
    await login(lax).screen.shows('Figure 12');
    Object.assign(device, { flags: 1, privateKey: device.strangersKey });
    await expectRefusal(login(strict));
  });

  test('a certificate is refused alone, and skipped with a note beside its key', async () => {
    const folder = scratchFolder();
    const [mine, authority] = [keyPair(folder, 'mine'), keyPair(folder, 'authority')];
    keygen('-s', authority, '-I', 'guest', `${mine}.pub`);
    const [certificate, key] = [`${mine}-cert.pub`, `${mine}.pub`].map((path) => readFileSync(path, 'utf8'));
    expect(() => parseAuthorizedKeys(certificate, 'keys')).toThrow('keys:1:1: certificates are not supported');
    const server = await serve(['fig12', '--authorized-keys', secretFile(key + certificate)]);
    await ssh(server, { args: ['-tt', '-i', mine] }).screen.shows('Figure 12');
    expect(server.err).toMatch(/warning: .*:2:1: certificates are not supported/);
  });

  test('a line is called damaged only if it is, and quoted text is neither an option nor a key', () => {
    const folder = scratchFolder();
    const [key, other] = ['a', 'b'].map((name) => readFileSync(`${keyPair(folder, name)}.pub`, 'utf8').trim());
    const read = (text) => parseAuthorizedKeys(text, 'keys').map(({ bytes }) => bytes.toString('base64'));
    expect(read(`command="echo \\" from ${other} " ${key} "unclosed`)).toEqual([key.split(' ')[1]]);
    expect(() => read(`command="echo ${other} ",from="a" ${key}`)).toThrow('the option "from"');
    expect(() => read('ssh-xmss@openssh.com AAAA')).toThrow('"ssh-xmss@openssh.com" is not ed25519');
    const short = encodeSshStrings('ssh-ed25519', 'k'.repeat(31)).toString('base64');
    for (const line of [key.slice(0, 60), `ssh-ed25519 ${short}`, key.replace('ssh-ed25519', 'ssh-rsa')]) {
      expect(() => read(line)).toThrow('damaged');
    }
  });

  const CONVERT = {
    dbclient: (key) => ['dropbearconvert', ['openssh', 'dropbear', key, `${key}.own`]],
    plink: (key) => ['puttygen', [key, '-o', `${key}.own`]],
  };
  for (const [client, convert] of Object.entries(CONVERT)) {
    test.skipIf(![client, 'tmux'].every(hasTool))(`${client} gets in with each type of key`, async () => {
      const folder = scratchFolder();
      const keys = [['ed25519'], ['rsa'], ['ecdsa'], ['ecdsa', '-b', '521']].map((args, i) =>
        keyPair(folder, `key${i}`, ...args),
      );
      const list = secretFile(keys.map((key) => readFileSync(`${key}.pub`)).join(''));
      const server = await serve(['fig12', '--authorized-keys', list]);
      for (const key of keys) {
        execFileSync(...convert(key), { stdio: 'pipe' });
        const shell = shellInTmux();
        shell.keys(commandLine(client, server, `-i ${key}.own`), 'Enter');
        await shell.shows('Figure 12');
      }
    });
  }
});

describe.skipIf(!hasTool('ssh'))('the host key', () => {
  test.each([
    ['rsa', 'RFC4716'],
    ['rsa', 'PEM'],
    ['rsa', 'PKCS8'],
    ['ecdsa', 'RFC4716'],
    ['ecdsa', 'PEM'],
    ['ecdsa', 'PKCS8'],
    ['ed25519', 'RFC4716'],
  ])('may be %s, from ssh-keygen -m %s', async (type, form) => {
    const path = keyPair(scratchFolder(), 'key', type, '-m', form);
    const server = await serve(['fig12', '--host-key', path]);
    expect(keygen('-lf', `${path}.pub`)).toContain(server.fingerprint);
    await ssh(server).screen.shows('Figure 12');
  });

  test('may be ed25519 in PKCS8, as openssl writes it', async () => {
    const server = await serve(['fig12', '--host-key', pkcs8('ed25519')]);
    const viewer = ssh(server, { args: ['-tt', '-v'] });
    await viewer.screen.shows('Figure 12');
    expect(viewer.err).toContain(`ssh-ed25519 ${server.fingerprint}`);
  });

  test('of type DSA gets a note, and the printed command works', async ({ skip }) => {
    skip(!spawnSync('ssh', ['-Q', 'key'], { encoding: 'utf8' }).stdout?.includes('ssh-dss'));
    const server = await serve(['fig12', '--host-key', keyPair(scratchFolder(), 'key', 'dsa')]);
    await ssh(server, { args: ['-tt', ...server.out.match(/ssh (-o) (\S+)/).slice(1)] }).screen.shows('Figure 12');
    expect(server.err).toContain('warning: the host key is DSA');
  });

  test('that cannot be used is refused with the reason', () => {
    const folder = scratchFolder();
    const good = readFileSync(keyPair(folder, 'good'), 'utf8');
    const lines = good.split('\n');
    // This letter lies in the secret half alone.
    lines[4] = lines[4].slice(0, 10) + (lines[4][10] === 'A' ? 'B' : 'A') + lines[4].slice(11);
    const refusals = [
      [keyPair(folder, 'locked', 'ed25519', '-N', 'open sesame'), 'has a passphrase'],
      [keyPair(folder, 'old', 'ecdsa', '-N', 'open sesame', '-m', 'PEM'), 'has a passphrase'],
      [pkcs8('ed25519', {}, { cipher: 'aes-128-cbc', passphrase: 'open sesame' }), 'has a passphrase'],
      [pkcs8('rsa', { modulusLength: 768 }), 'RSA key of 768 bits'],
      [pkcs8('dsa', { modulusLength: 1024 }), 'not a private key of type'],
      [pkcs8('ec', { namedCurve: 'secp256k1' }), 'not a private key of type'],
      [join(folder, 'good.pub'), 'not a private key'],
      ...['', good.slice(0, 200), lines.join('\n')].map((text) => [secretFile(text), 'not a private key']),
      [folder, 'it is a folder'],
    ];
    for (const [path, reason] of refusals) expect(() => loadHostKey(path), path).toThrow(reason);
  });

  test('is made at the end of a link', () => {
    const folder = scratchFolder();
    symlinkSync('real', join(folder, 'link'));
    const { fingerprint } = loadHostKey(join(folder, 'link'));
    expect(keygen('-lf', join(folder, 'real'))).toContain(fingerprint);
  });

  test.skipIf(!hasTool('prlimit'))('is not left in part by a write that stops, so the next start works', async () => {
    const folder = scratchFolder();
    const args = ['--host-key', join(folder, 'key')];
    const full = launch('prlimit', ['--fsize=100', process.execPath, MAIN, 'serve', '--port', '0', ...args]);
    expect(await full.exited).toBe(2);
    expect(full.err).toMatch(/^rtsim: cannot write .*key: file too large\.\n$/);
    expect(readdirSync(folder)).toEqual([]);
    await ssh(await serve(['fig12', ...args])).screen.shows('Figure 12');
  });
});

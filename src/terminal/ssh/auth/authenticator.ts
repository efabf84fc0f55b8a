import { createHash, timingSafeEqual } from 'node:crypto';
import { BlockList, isIPv6 } from 'node:net';
import type { AuthContext, AuthenticationType, PublicKeyAuthContext } from 'ssh2';
import { InputError } from '../../../formats/input-error.js';
import type { PublicKey } from './public-key.js';

/** The keys and password that allow someone to log in. With neither, anyone who can connect may watch. */
export interface Credentials {
  readonly keys?: readonly PublicKey[];
  readonly password?: string;
}

const PASSWORDS_PER_CONNECTION = 3;
/** An SSH agent may offer many keys before the right one. */
const REQUESTS_PER_CONNECTION = 24;
const FAILURES_PER_MINUTE = 10;

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

/**
 * Throws if the server would be reachable from other machines without a login, unless `--public` was given. It also
 * rejects `--public` together with a login.
 */
export function checkExposure(address: string, { keys, password }: Credentials, isPublic: boolean): void {
  const requiresLogin = keys !== undefined || password !== undefined;
  if (isPublic && requiresLogin)
    throw new InputError('--public means no login, so it cannot be combined with keys or a password.');
  if (isPublic || requiresLogin || LOOPBACK.check(address, isIPv6(address) ? 'ipv6' : 'ipv4')) return;
  throw new InputError(
    `other machines can reach ${address}. Give --authorized-keys FILE or --password-file FILE, or --public to let anyone watch.`,
  );
}

/** Checks logins, and limits the rate of password guesses. */
export class Authenticator {
  private readonly methods: AuthenticationType[];
  /** The number of wrong passwords from each address in the current minute. */
  private readonly failures = new Map<string, number>();
  private failuresResetAt = 0;

  constructor(private readonly credentials: Credentials) {
    this.methods = [];
    if (credentials.keys) this.methods.push('publickey');
    if (credentials.password !== undefined) this.methods.push('password');
  }

  get needsLogin(): boolean {
    return this.methods.length > 0;
  }

  isLockedOut(address: string): boolean {
    if (performance.now() >= this.failuresResetAt) this.failures.clear();
    return (this.failures.get(address) ?? 0) >= FAILURES_PER_MINUTE;
  }

  /** Returns the authentication handler for one connection. It calls `disconnect` after too many attempts. */
  createHandler(address: string, disconnect: () => void): (context: AuthContext) => void {
    let [requests, passwords] = [0, 0];
    return (context) => {
      if (++requests > REQUESTS_PER_CONNECTION || passwords >= PASSWORDS_PER_CONNECTION) disconnect();
      else if (this.isAuthorised(context, address)) context.accept();
      else {
        context.reject(this.methods);
        if (context.method === 'password' && ++passwords >= PASSWORDS_PER_CONNECTION) disconnect();
      }
    };
  }

  private isAuthorised(context: AuthContext, address: string): boolean {
    const { password } = this.credentials;
    if (!this.needsLogin) return true;
    if (context.method === 'publickey') return this.isAuthorisedKey(context);
    if (context.method !== 'password' || password === undefined || this.isLockedOut(address)) return false;
    const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
    if (typeof context.password === 'string' && timingSafeEqual(digest(context.password), digest(password))) {
      return true;
    }
    if (this.failures.size === 0) this.failuresResetAt = performance.now() + 60_000;
    this.failures.set(address, (this.failures.get(address) ?? 0) + 1);
    return false;
  }

  private isAuthorisedKey({ key, signature, blob, hashAlgo }: PublicKeyAuthContext): boolean {
    const known = this.credentials.keys?.find((each) => each.bytes.equals(key.data));
    if (!known) return false;
    // A request without a signature only asks whether the key is acceptable. ssh2 answers it without logging the client
    // in.
    if (!signature) return true;
    return blob !== undefined && known.verifySignature(blob, signature, hashAlgo);
  }
}

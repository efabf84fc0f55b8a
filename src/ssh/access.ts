import { createHash, timingSafeEqual } from 'node:crypto';
import { BlockList, isIPv6 } from 'node:net';
import type { AuthContext, AuthenticationType, PublicKeyAuthContext } from 'ssh2';
import { InputError } from '../formats/input-error.js';
import type { PublicKey } from './public-keys.js';

/** Who may watch. With neither keys nor a password, anyone who can connect. */
export interface Credentials {
  readonly keys?: readonly PublicKey[];
  readonly password?: string;
}

const PASSWORDS_PER_CONNECTION = 3;
/** An agent may offer many keys before the right one. */
const REQUESTS_PER_CONNECTION = 24;
const FAILURES_PER_MINUTE = 10;

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

/** Refuses to open an address beyond this machine to everyone, unless that was asked for. */
export function checkExposure(address: string, { keys, password }: Credentials, isPublic: boolean): void {
  const login = keys !== undefined || password !== undefined;
  if (isPublic && login) throw new InputError('--public means no login, so it cannot go with keys or a password.');
  if (isPublic || login || LOOPBACK.check(address, isIPv6(address) ? 'ipv6' : 'ipv4')) return;
  throw new InputError(
    `other machines can reach ${address}. Give --authorized-keys FILE or --password-file FILE, or --public to let anyone watch.`,
  );
}

/** Checks logins, and limits the guessing of passwords. */
export class Gate {
  private readonly methods: AuthenticationType[];
  /** Wrong passwords by address, in the present minute. */
  private readonly failures = new Map<string, number>();
  private minuteEnds = 0;

  constructor(private readonly credentials: Credentials) {
    this.methods = [];
    if (credentials.keys) this.methods.push('publickey');
    if (credentials.password !== undefined) this.methods.push('password');
  }

  get needsLogin(): boolean {
    return this.methods.length > 0;
  }

  isLockedOut(address: string): boolean {
    if (performance.now() >= this.minuteEnds) this.failures.clear();
    return (this.failures.get(address) ?? 0) >= FAILURES_PER_MINUTE;
  }

  /** The handler for one connection's requests. It calls `giveUp` when there have been too many. */
  handlerFor(address: string, giveUp: () => void): (context: AuthContext) => void {
    let [requests, passwords] = [0, 0];
    return (context) => {
      if (++requests > REQUESTS_PER_CONNECTION || passwords >= PASSWORDS_PER_CONNECTION) giveUp();
      else if (this.admits(context, address)) context.accept();
      else {
        context.reject(this.methods);
        if (context.method === 'password' && ++passwords >= PASSWORDS_PER_CONNECTION) giveUp();
      }
    };
  }

  private admits(context: AuthContext, address: string): boolean {
    const { password } = this.credentials;
    if (!this.needsLogin) return true;
    if (context.method === 'publickey') return this.knowsKey(context);
    if (context.method !== 'password' || password === undefined || this.isLockedOut(address)) return false;
    const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
    if (typeof context.password === 'string' && timingSafeEqual(digest(context.password), digest(password))) {
      return true;
    }
    if (this.failures.size === 0) this.minuteEnds = performance.now() + 60_000;
    this.failures.set(address, (this.failures.get(address) ?? 0) + 1);
    return false;
  }

  private knowsKey({ key, signature, blob, hashAlgo }: PublicKeyAuthContext): boolean {
    const known = this.credentials.keys?.find((each) => each.bytes.equals(key.data));
    if (!known) return false;
    // With no signature the client only asks whether the key would do, and ssh2 answers without logging it in.
    if (!signature) return true;
    return blob !== undefined && known.signed(blob, signature, hashAlgo);
  }
}

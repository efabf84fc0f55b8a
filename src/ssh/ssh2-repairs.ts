import type { Connection, ServerChannel, ServerConfig } from 'ssh2';
import { SIGNATURE_TYPES } from './public-keys.js';
import { packFields } from './wire.js';

// What ssh2 1.17 gets wrong as a server. This is the only file that reaches into its private parts.

export const ALGORITHMS: ServerConfig['algorithms'] = {
  // ssh2 throws on any write after it has freed its zlib, and inflates a client's packet to any size.
  compress: ['none'],
  // It offers group exchange, and then hangs up on a client that chooses it.
  kex: { remove: ['diffie-hellman-group-exchange-sha256'], append: [], prepend: [] },
};

const LEAST_PACKET_BYTES = 256;
/** The message's number, and a count of one extension (RFC 8308). */
const ONE_EXTENSION = Buffer.of(7, 0, 0, 0, 1);
const PACKET_HEADER_BYTES = 5;

type RequestHandler = (protocol: Protocol, channel: number, type: string, wantsReply: boolean, data: unknown) => void;

interface Protocol {
  readonly _handlers: {
    CHANNEL_REQUEST: RequestHandler;
    SERVICE_REQUEST: (protocol: Protocol, service: string) => void;
  };
  readonly _kex: { remoteExtInfoEnabled: boolean };
  readonly _cipher: { allocPacket(bytes: number): Buffer; encrypt(packet: Buffer): void };
  _onHandshakeComplete(agreed: unknown): void;
  ping(): void;
  channelFailure(channel: number): void;
  serviceAccept(service: string): void;
}

interface ChannelEnd {
  readonly id: number;
  readonly state: string;
  readonly packetSize: number;
}

const protocolOf = (client: Connection): Protocol => (client as unknown as { _protocol: Protocol })._protocol;

/** ssh2's own list lacks the security keys and a comma, and dbclient offers no key that is not on it. */
export function announceSignatureTypes(client: Connection): void {
  const protocol = protocolOf(client);
  const complete = protocol._onHandshakeComplete;
  protocol._onHandshakeComplete = (agreed) => {
    protocol._onHandshakeComplete = complete;
    if (protocol._kex.remoteExtInfoEnabled) {
      protocol._kex.remoteExtInfoEnabled = false;
      const message = Buffer.concat([ONE_EXTENSION, packFields('server-sig-algs', SIGNATURE_TYPES.join())]);
      const packet = protocol._cipher.allocPacket(message.length);
      packet.set(message, PACKET_HEADER_BYTES);
      protocol._cipher.encrypt(packet);
    }
    complete(agreed);
  };
}

/** paramiko requests the login service again before each key or password. OpenSSH allows that, but ssh2 hangs up. */
export function allowRepeatedServiceRequests(client: Connection): void {
  const { _handlers: handlers } = protocolOf(client);
  const handle = handlers.SERVICE_REQUEST;
  let isLoggingIn = false;
  client.on('authentication', () => {
    isLoggingIn = true;
  });
  client.once('ready', () => {
    isLoggingIn = false;
  });
  handlers.SERVICE_REQUEST = (protocol, service) => {
    if (isLoggingIn && service === 'ssh-userauth') protocol.serviceAccept(service);
    else handle(protocol, service);
  };
}

/** Asks the client for an answer now. ssh2 itself pings only on a timer. */
export function ping(client: Connection): void {
  protocolOf(client).ping();
}

/** ssh2 cuts each write into packets of the size that the client chose, and with a size of 0 never finishes. */
export function hasUsablePackets(channel: ServerChannel): boolean {
  return (channel.outgoing as ChannelEnd).packetSize >= LEAST_PACKET_BYTES;
}

/** Once a shell has started, ssh2 answers no request on its channel, so a client's keep-alives would give up. */
export function answerRequests(client: Connection, channel: ServerChannel): void {
  const { _handlers: handlers } = protocolOf(client);
  const [incoming, outgoing] = [channel.incoming, channel.outgoing] as ChannelEnd[];
  const handle = handlers.CHANNEL_REQUEST;
  handlers.CHANNEL_REQUEST = (protocol, id, type, wantsReply, data) => {
    handle(protocol, id, type, false, data);
    if (wantsReply && id === incoming.id && outgoing.state === 'open') protocol.channelFailure(outgoing.id);
  };
}

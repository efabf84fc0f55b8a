import type { Connection, ServerChannel, ServerConfig } from 'ssh2';
import { SIGNATURE_TYPES } from './auth/public-key.js';
import { encodeSshStrings } from './auth/wire-format.js';

// Workarounds for server-side bugs in ssh2 1.17. This is the only file that uses its private members. Any release
// could change them, so package.json pins ssh2 to an exact version. To upgrade, check each workaround against the new
// source, and run the tests in test/terminal/ssh.

export const SSH_ALGORITHMS: ServerConfig['algorithms'] = {
  // Compression is off, because ssh2 throws on any write after it has freed its zlib stream, and decompresses a
  // client's packets with no size limit.
  compress: ['none'],
  // ssh2 offers group exchange, but disconnects a client that chooses it.
  kex: { remove: ['diffie-hellman-group-exchange-sha256'], append: [], prepend: [] },
};

const MIN_PACKET_BYTES = 256;
/** The start of an SSH_MSG_EXT_INFO message: its number, and an extension count of one (RFC 8308). */
const EXT_INFO_HEADER = Buffer.of(7, 0, 0, 0, 1);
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

const getProtocol = (client: Connection): Protocol => (client as unknown as { _protocol: Protocol })._protocol;

/**
 * Sends a correct list of signature types. ssh2's own list lacks the security keys and a comma, and dbclient offers
 * only keys that are on the list.
 */
export function announceSignatureTypes(client: Connection): void {
  const protocol = getProtocol(client);
  const complete = protocol._onHandshakeComplete;
  protocol._onHandshakeComplete = (agreed) => {
    protocol._onHandshakeComplete = complete;
    if (protocol._kex.remoteExtInfoEnabled) {
      protocol._kex.remoteExtInfoEnabled = false;
      const message = Buffer.concat([EXT_INFO_HEADER, encodeSshStrings('server-sig-algs', SIGNATURE_TYPES.join())]);
      const packet = protocol._cipher.allocPacket(message.length);
      packet.set(message, PACKET_HEADER_BYTES);
      protocol._cipher.encrypt(packet);
    }
    complete(agreed);
  };
}

/** paramiko requests the login service again before each key or password. OpenSSH allows that, but ssh2 hangs up. */
export function allowRepeatedServiceRequests(client: Connection): void {
  const { _handlers: handlers } = getProtocol(client);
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
  getProtocol(client).ping();
}

/**
 * Whether the client's packet size is large enough. ssh2 splits each write into packets of that size, and loops for
 * ever if it is 0.
 */
export function hasUsablePacketSize(channel: ServerChannel): boolean {
  return (channel.outgoing as ChannelEnd).packetSize >= MIN_PACKET_BYTES;
}

/**
 * Replies to channel requests after the shell has started. ssh2 does not, so a client that sends keep-alives would
 * disconnect.
 */
export function answerChannelRequests(client: Connection, channel: ServerChannel): void {
  const { _handlers: handlers } = getProtocol(client);
  const [incoming, outgoing] = [channel.incoming, channel.outgoing] as ChannelEnd[];
  const handle = handlers.CHANNEL_REQUEST;
  handlers.CHANNEL_REQUEST = (protocol, id, type, wantsReply, data) => {
    handle(protocol, id, type, false, data);
    if (wantsReply && id === incoming.id && outgoing.state === 'open') protocol.channelFailure(outgoing.id);
  };
}

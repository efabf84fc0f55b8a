import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { errorMessage, InputError } from '../../formats/input-error.js';
import { errorCode } from '../../system/files/file-error.js';
import { Authenticator } from './auth/authenticator.js';
import { ClientConnection } from './client-connection.js';
import { MAX_PENDING_CONNECTIONS } from './server-limits.js';
import type { ServerOptions } from './server-options.js';

const LISTEN_ERROR_MESSAGES: Record<string, string> = {
  EADDRINUSE: 'the port is in use. Choose another with --port.',
  EACCES: 'permission denied. Choose a --port above 1023.',
  EADDRNOTAVAIL: 'this machine has no such address.',
};

/** An SSH server that gives each client an rtsim screen. It offers no shell, commands or forwarding. */
export class SshServer {
  private readonly connections = new Set<ClientConnection>();
  private readonly listener = createServer((socket) => this.accept(socket));
  private readonly authenticator: Authenticator;

  constructor(private readonly options: ServerOptions) {
    this.authenticator = new Authenticator(options.credentials);
  }

  /** How many are watching. A viewer whose client has stopped answering is not counted. */
  get viewerCount(): number {
    return [...this.connections].filter(({ isWatching }) => isWatching).length;
  }

  /** Starts listening, and returns the port. If `port` is 0, the system chooses one. */
  async listen(address: string, port: number): Promise<number> {
    try {
      await once(this.listener.listen(port, address), 'listening');
    } catch (error) {
      throw new InputError(
        `cannot listen on ${address} port ${port}: ${LISTEN_ERROR_MESSAGES[errorCode(error) ?? ''] ?? errorMessage(error)}`,
      );
    }
    this.listener.on('error', (error) => this.options.log(`could not accept a connection: ${error.message}`));
    return (this.listener.address() as AddressInfo).port;
  }

  /** Stops the server and restores every viewer's terminal. It resolves when all connections have closed. */
  async stop(): Promise<void> {
    this.listener.close();
    const connections = [...this.connections];
    for (const connection of connections) connection.stop('the server has stopped. Thank you for watching.');
    await Promise.all(connections.map(({ closed }) => closed));
  }

  private accept(socket: Socket): void {
    const { connections, options } = this;
    socket.on('error', () => socket.destroy());
    if (
      [...connections].filter(({ viewer, isLingering }) => !viewer && !isLingering).length >= MAX_PENDING_CONNECTIONS
    ) {
      socket.end('rtsim: too many people are connecting. Please try again.\r\n', () => socket.destroy());
      return;
    }
    const hasRoom = (): boolean => [...connections].filter(({ viewer }) => viewer).length < options.limits.viewers;
    const connection = new ClientConnection(socket, options, this.authenticator, hasRoom);
    connections.add(connection);
    connection.closed.then(() => connections.delete(connection));
  }
}

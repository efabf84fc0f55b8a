import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { errorCode } from '../files/file-error.js';
import { InputError, messageOf } from '../formats/input-error.js';
import { Gate } from './access.js';
import { Connection } from './connection.js';
import { MOST_WAITING } from './limits.js';
import type { ServerOptions } from './server-options.js';

const REASONS: Record<string, string> = {
  EADDRINUSE: 'the port is in use. Choose another with --port.',
  EACCES: 'permission denied. Choose a --port above 1023.',
  EADDRNOTAVAIL: 'this machine has no such address.',
};

/** An SSH server on which people can watch, and do nothing else. */
export class WatchServer {
  private readonly connections = new Set<Connection>();
  private readonly listener = createServer((socket) => this.accept(socket));
  private readonly gate: Gate;

  constructor(private readonly options: ServerOptions) {
    this.gate = new Gate(options.credentials);
  }

  /** How many are watching. A viewer whose client has stopped answering is not counted. */
  get viewers(): number {
    return [...this.connections].filter(({ isWatching }) => isWatching).length;
  }

  /** Returns the port, which for 0 is the system's choice. */
  async listen(address: string, port: number): Promise<number> {
    try {
      await once(this.listener.listen(port, address), 'listening');
    } catch (error) {
      throw new InputError(
        `cannot listen on ${address} port ${port}: ${REASONS[errorCode(error) ?? ''] ?? messageOf(error)}`,
      );
    }
    this.listener.on('error', (error) => this.options.log(`could not accept a connection: ${error.message}`));
    return (this.listener.address() as AddressInfo).port;
  }

  /** Restores every viewer's terminal, and settles when all have gone. */
  async stop(): Promise<void> {
    this.listener.close();
    const connections = [...this.connections];
    for (const connection of connections) connection.stop('the server has stopped. Thank you for watching.');
    await Promise.all(connections.map(({ closed }) => closed));
  }

  private accept(socket: Socket): void {
    const { connections, options } = this;
    socket.on('error', () => socket.destroy());
    if ([...connections].filter(({ viewer, isParked }) => !viewer && !isParked).length >= MOST_WAITING) {
      socket.end('rtsim: too many are connecting. Please try again.\r\n', () => socket.destroy());
      return;
    }
    const hasRoom = (): boolean => [...connections].filter(({ viewer }) => viewer).length < options.limits.viewers;
    const connection = new Connection(socket, options, this.gate, hasRoom);
    connections.add(connection);
    connection.closed.then(() => connections.delete(connection));
  }
}

import type { Look } from '../tui/capabilities.js';
import type { Credentials } from './access.js';
import type { HostKey } from './host-key.js';
import type { Limits } from './limits.js';
import type { ViewerOptions } from './viewer.js';

/** What a viewer's screen may know of its connection, and do with it. */
export interface RemoteClient {
  /** Called when the client has answered nothing for some seconds, and when it answers again. */
  onPresence?: (isPresent: boolean) => void;
  /** Writes a line to the terminal. Printed before the first frame, it is still there when the screen has closed. */
  print(line: string): void;
  /** Finds out whether the client still answers. */
  probe(callback: (answers: boolean) => void): void;
  stop(farewell: string): void;
}

/** Lets a player come back to their seat, by giving its code as their user name. */
export interface ResumeCodes {
  /** Whether this name has the form of a code, and belongs to no seat. */
  isUnknownCode(user: string): boolean;
  /** The connection that is in this code's seat now. */
  holderOf(user: string): RemoteClient | undefined;
}

export interface ServerOptions {
  readonly hostKey: HostKey;
  readonly credentials: Credentials;
  readonly limits: Limits;
  readonly look: Look;
  /** What a viewer with this user name sees. The name is theirs to choose, so it may only be looked up. */
  readonly screenFor: (user: string, client: RemoteClient) => ViewerOptions['screen'];
  readonly resumeCodes?: ResumeCodes;
  /** Lines may hold a client's text. */
  readonly log: (line: string) => void;
}

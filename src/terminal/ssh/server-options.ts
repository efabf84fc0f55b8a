import type { AppearanceOptions } from '../io/capabilities.js';
import type { Credentials } from './auth/authenticator.js';
import type { HostKey } from './auth/host-key.js';
import type { ServerLimits } from './server-limits.js';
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
  readonly limits: ServerLimits;
  readonly appearance: AppearanceOptions;
  /**
   * Returns the screen for a viewer with this user name. The client chooses the name, so it must only be used as a
   * lookup key.
   */
  readonly screenFor: (user: string, client: RemoteClient) => ViewerOptions['screen'];
  readonly resumeCodes?: ResumeCodes;
  /** Writes one line to the log. The line may contain text from a client. */
  readonly log: (line: string) => void;
}

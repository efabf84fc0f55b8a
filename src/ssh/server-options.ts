import type { Look } from '../tui/capabilities.js';
import type { Credentials } from './access.js';
import type { HostKey } from './host-key.js';
import type { Limits } from './limits.js';
import type { ViewerOptions } from './viewer.js';

export interface ServerOptions {
  readonly hostKey: HostKey;
  readonly credentials: Credentials;
  readonly limits: Limits;
  readonly look: Look;
  /** What a viewer with this user name sees. The name is theirs to choose, so it may only be looked up. */
  readonly screenFor: (user: string) => ViewerOptions['screen'];
  /** Lines may hold a client's text. */
  readonly log: (line: string) => void;
}

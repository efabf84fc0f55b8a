import { statSync } from 'node:fs';
import { STANDARD_INPUT } from '../files/read-text.js';
import { messageOf } from '../formats/input-error.js';
import type { Deck } from '../talk/deck.js';
import { loadTalk, type TalkLoading } from './load-talk.js';

const POLL_MS = 150;

/**
 * Loads a talk again whenever one of its files is saved. It asks after them by name, since editors replace a file
 * rather than write to it, and network disks send no word of a change.
 */
export class TalkWatcher {
  /** What is wrong with the files as they now are; empty if nothing is. */
  mistake = '';
  /** How each file was just before it was read. */
  private stamps = new Map<string, string>();
  private timer: NodeJS.Timeout | undefined;
  private stopped = false;

  /** For the first loading, as its `onFile`. */
  readonly onFile = (path: string): void => {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  };

  /** `onLoad` gets each good version, and nothing for a bad one. A talk from a pipe cannot be read twice. */
  start(path: string, loading: TalkLoading, onLoad: (deck: Deck | undefined) => void): void {
    if (path === STANDARD_INPUT || !this.stamps.get(path)) return;
    let last = '';
    const look = async (): Promise<void> => {
      const now = [...this.stamps.keys()].map(stampOf).join();
      // A file that is still changing is half written.
      if (now === last && now !== [...this.stamps.values()].join()) await this.reload(path, loading, onLoad);
      last = now;
      if (!this.stopped) this.timer = setTimeout(look, POLL_MS).unref();
    };
    void look();
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
  }

  private async reload(path: string, loading: TalkLoading, onLoad: (deck: Deck | undefined) => void): Promise<void> {
    this.stamps = new Map();
    try {
      const { deck } = await loadTalk(path, { ...loading, onFile: this.onFile });
      this.mistake = '';
      if (!this.stopped) onLoad(deck);
    } catch (error) {
      // Whatever went wrong, the show goes on.
      this.mistake = messageOf(error);
      if (!this.stopped) onLoad(undefined);
    }
  }
}

/** Empty for what is missing, or is no ordinary file. */
function stampOf(path: string): string {
  try {
    const found = statSync(path);
    return found.isFile() ? `${found.ino} ${found.size} ${found.mtimeMs} ${found.ctimeMs}` : '';
  } catch {
    return '';
  }
}

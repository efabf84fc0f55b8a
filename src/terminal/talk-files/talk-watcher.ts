import { statSync } from 'node:fs';
import { errorMessage } from '../../formats/input-error.js';
import type { Deck } from '../../playback/talk/deck.js';
import { STANDARD_INPUT } from '../../system/files/read-text-file.js';
import { type LoadTalkOptions, loadTalk } from './load-talk.js';

const POLL_MS = 150;

/**
 * Reloads a talk whenever one of its files is saved. It polls the files by path, because editors often replace a file
 * instead of writing to it, and network drives send no change events.
 */
export class TalkWatcher {
  /** The error from the latest reload, or an empty string if it succeeded. */
  loadError = '';
  /** The version of each file just before it was read, by path. */
  private fileVersions = new Map<string, string>();
  private timer: NodeJS.Timeout | undefined;
  private stopped = false;

  /** Adds a file to be watched. Pass this as the `onFile` option when first loading the talk. */
  readonly onFile = (path: string): void => {
    if (!this.fileVersions.has(path)) this.fileVersions.set(path, readFileVersion(path));
  };

  /**
   * Starts watching. `onLoad` gets each reloaded deck, or undefined if the reload failed. A talk from a pipe is not
   * watched, because it cannot be read twice.
   */
  start(path: string, loadOptions: LoadTalkOptions, onLoad: (deck: Deck | undefined) => void): void {
    if (path === STANDARD_INPUT || !this.fileVersions.get(path)) return;
    let last = '';
    const poll = async (): Promise<void> => {
      const now = [...this.fileVersions.keys()].map(readFileVersion).join();
      // Wait until two polls agree, because a file that is still changing may be half written.
      if (now === last && now !== [...this.fileVersions.values()].join()) await this.reload(path, loadOptions, onLoad);
      last = now;
      if (!this.stopped) this.timer = setTimeout(poll, POLL_MS).unref();
    };
    void poll();
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
  }

  private async reload(
    path: string,
    loadOptions: LoadTalkOptions,
    onLoad: (deck: Deck | undefined) => void,
  ): Promise<void> {
    this.fileVersions = new Map();
    try {
      const { deck } = await loadTalk(path, { ...loadOptions, onFile: this.onFile });
      this.loadError = '';
      if (!this.stopped) onLoad(deck);
    } catch (error) {
      // No error may end the presentation, so the previous deck stays up.
      this.loadError = errorMessage(error);
      if (!this.stopped) onLoad(undefined);
    }
  }
}

/**
 * Returns a string that changes whenever the file does. It is empty if the path is missing or is not a regular file.
 */
function readFileVersion(path: string): string {
  try {
    const found = statSync(path);
    return found.isFile() ? `${found.ino} ${found.size} ${found.mtimeMs} ${found.ctimeMs}` : '';
  } catch {
    return '';
  }
}

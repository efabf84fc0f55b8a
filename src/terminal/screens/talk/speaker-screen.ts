import type { SpeakerCommand } from '../../../playback/talk/speaker-status.js';
import type { Frame, Size } from '../../../render/text/frame.js';
import { drawSpeakerFrame } from '../../../render/text/slides/speaker-frame.js';
import type { Theme } from '../../../render/text/theme.js';
import type { MouseInput } from '../../io/input-decoder.js';
import type { Screen, ScreenHost } from '../../io/screen.js';
import { SpeakerClient, type SpeakerMessage } from '../../talk-files/speaker-connection.js';

const CLOCK_REFRESH_MS = 250;

/** A clicker sends its keys to whichever window has the focus, so they must work here too. */
const KEYS_BY_COMMAND: Readonly<Record<SpeakerCommand, readonly string[]>> = {
  forward: ['pagedown', 'down', 'space', 'right'],
  back: ['pageup', 'up', 'left'],
  next: ['>'],
  previous: ['<'],
  blank: ['b', 'B', '.'],
};

/**
 * The screen on the speaker's second terminal. It shows the notes, the next slide and the time, and can control the
 * talk.
 */
export class SpeakerScreen implements Screen {
  private message: SpeakerMessage | undefined;
  private readonly client: SpeakerClient;
  private readonly timer: NodeJS.Timeout;
  /** When the talk started. It is kept here so that restarting the talk's process does not reset the timer. */
  private startedAt: number | undefined;
  private scroll = 0;
  private maxScroll = 0;

  constructor(
    private readonly host: ScreenHost,
    socketPath: string,
    private readonly command: string,
  ) {
    this.client = new SpeakerClient(socketPath, (message) => {
      if (message?.position !== this.message?.position) this.scroll = 0;
      this.message = message;
      this.startedAt ??= message?.startedAt;
      host.redraw();
    });
    this.timer = setInterval(() => host.redraw(), CLOCK_REFRESH_MS);
  }

  draw(size: Size, theme: Theme): Frame {
    const { message: prompt, command, scroll } = this;
    const now = new Date();
    const seconds = Math.max(0, now.getTime() - (this.startedAt ?? Infinity)) / 1000;
    const drawn = drawSpeakerFrame(
      { prompt, command, seconds, clock: now.toTimeString().slice(0, 5), scroll },
      size,
      theme,
    );
    this.maxScroll = drawn.maxScroll;
    return drawn.frame;
  }

  handleKey(key: string): void {
    const speakerCommand = (Object.keys(KEYS_BY_COMMAND) as SpeakerCommand[]).find((each) =>
      KEYS_BY_COMMAND[each].includes(key),
    );
    if (speakerCommand) this.client.send(speakerCommand);
    else if (key === 'r') this.startedAt = Date.now();
    else if (key === 'T') this.host.switchTheme();
    else if (key === 'q' || key === 'Q') this.host.quit();
    else if (key === 'j' || key === 'k') {
      this.scroll = Math.max(0, Math.min(this.maxScroll, this.scroll + (key === 'j' ? 3 : -3)));
    }
  }

  handleMouse({ action }: MouseInput): void {
    if (action.startsWith('wheel')) this.handleKey(action === 'wheel-down' ? 'j' : 'k');
  }

  close(): void {
    clearInterval(this.timer);
    this.client.close();
  }
}

import { type Message, SpeakerClient } from '../stage/speaker-link.js';
import type { Order } from '../talk/prompt.js';
import type { Frame, Size } from '../view/frame.js';
import { drawSpeaker } from '../view/speaker-frame.js';
import type { Theme } from '../view/theme.js';
import type { Mouse } from './input.js';
import type { Host, Screen } from './screen.js';

const CLOCK_MS = 250;

/** A clicker types into whichever window is in front, so its keys work here too. */
const KEYS: Readonly<Record<Order, readonly string[]>> = {
  forward: ['pagedown', 'down', 'space', 'right'],
  back: ['pageup', 'up', 'left'],
  next: ['>'],
  previous: ['<'],
  blank: ['b', 'B', '.'],
};

/** The speaker's second terminal. */
export class SpeakerScreen implements Screen {
  private message: Message | undefined;
  private readonly client: SpeakerClient;
  private readonly timer: NodeJS.Timeout;
  /** It outlasts the talk's process, so that starting that again does not lose the time. */
  private begunAt: number | undefined;
  private scroll = 0;
  private mostScroll = 0;

  constructor(
    private readonly host: Host,
    socket: string,
    private readonly command: string,
  ) {
    this.client = new SpeakerClient(socket, (message) => {
      if (message?.position !== this.message?.position) this.scroll = 0;
      this.message = message;
      this.begunAt ??= message?.begunAt;
      host.redraw();
    });
    this.timer = setInterval(() => host.redraw(), CLOCK_MS);
  }

  draw(size: Size, theme: Theme): Frame {
    const { message: prompt, command, scroll } = this;
    const now = new Date();
    const seconds = Math.max(0, now.getTime() - (this.begunAt ?? Infinity)) / 1000;
    const drawn = drawSpeaker({ prompt, command, seconds, clock: now.toTimeString().slice(0, 5), scroll }, size, theme);
    this.mostScroll = drawn.mostScroll;
    return drawn.frame;
  }

  key(key: string): void {
    const order = (Object.keys(KEYS) as Order[]).find((each) => KEYS[each].includes(key));
    if (order) this.client.send(order);
    else if (key === 'r') this.begunAt = Date.now();
    else if (key === 'T') this.host.switchTheme();
    else if (key === 'q' || key === 'Q') this.host.quit();
    else if (key === 'j' || key === 'k') {
      this.scroll = Math.max(0, Math.min(this.mostScroll, this.scroll + (key === 'j' ? 3 : -3)));
    }
  }

  mouse({ action }: Mouse): void {
    if (action.startsWith('wheel')) this.key(action === 'wheel-down' ? 'j' : 'k');
  }

  close(): void {
    clearInterval(this.timer);
    this.client.close();
  }
}

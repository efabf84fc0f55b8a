import { InputError } from '../formats/input-error.js';
import { listOf, wholeNumber } from '../formats/values.js';
import type { Room } from '../playback/room.js';
import { checkTalkName, type LoadedTalk, loadTalk, type TalkLoading } from '../stage/load-talk.js';
import { SpeakerServer, socketFor } from '../stage/speaker-link.js';
import { TalkWatcher } from '../stage/talk-watcher.js';
import type { Deck } from '../talk/deck.js';
import { ORDERS, promptOf } from '../talk/prompt.js';
import { Talk } from '../talk/talk.js';
import { type Flags, flag } from './flags.js';
import { glyphsFlag } from './level-argument.js';
import { openRun } from './opening.js';
import { printNote } from './output.js';
import { loadAlgorithms } from './own-agents.js';

/** A TALK argument, loaded as its flags say. */
export interface TalkArgument extends LoadedTalk {
  readonly loading: TalkLoading;
  /** The slide to begin with, from 0. */
  readonly first: number;
  readonly loop: boolean;
  /** It knows how the files were, but is not started. */
  readonly watcher: TalkWatcher;
  /** Of a broadcast. */
  readonly room?: Room;
}

/** Loads and checks a talk, and prints its notes. Here alone may a talk be given someone's own modules. */
export async function loadTalkArgument(source: string | undefined, flags: Flags): Promise<TalkArgument> {
  checkTalkName(source);
  const loading = { glyphs: glyphsFlag(flags), own: await loadAlgorithms(flag(flags, 'load', listOf) ?? []) };
  const watcher = new TalkWatcher();
  const loaded = await loadTalk(source, { ...loading, onFile: watcher.onFile, open: openRun });
  for (const remark of loaded.deck.remarks) printNote(remark);
  const first = (flag(flags, 'scene', (text) => wholeNumber(text, 1, loaded.deck.slides.length)) ?? 1) - 1;
  return { ...loaded, loading, first, loop: flags.loop === true, watcher };
}

/** What the presenter's screen is to show. */
export interface Stage {
  readonly talk: Talk;
  readonly mistake: () => string;
}

/** Gives a talk for as long as `show` takes. Meanwhile it follows its files, and a speaker's terminal can follow it. */
export async function onStage(argument: TalkArgument, show: (stage: Stage) => Promise<void>): Promise<void> {
  const { path, deck, loading, first, loop, watcher, room } = argument;
  const talk = new Talk(deck, { first, loop, room });
  let begunAt: number | undefined;
  const speaker = new SpeakerServer(
    () => ({ ...promptOf(talk), begunAt, ...(watcher.mistake && { notice: watcher.mistake }) }),
    (order) => ORDERS[order](talk),
  );
  talk.on('change', () => {
    // The first slide is up while the room fills.
    if (talk.index !== first || talk.stopIndex > 0) begunAt ??= Date.now();
    speaker.update();
  });
  const onLoad = (fresh: Deck | undefined): void => {
    const remark = fresh?.remarks.find((each) => !talk.deck.remarks.includes(each));
    if (fresh) talk.replace(fresh);
    talk.tell(remark ?? '');
  };
  try {
    try {
      if (!loop) await speaker.listen(socketFor(path));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      printNote(`no second terminal: ${error.message}`);
    }
    watcher.start(path, loading, onLoad);
    await show({ talk, mistake: () => watcher.mistake });
  } finally {
    watcher.stop();
    speaker.close();
    talk.close();
  }
}

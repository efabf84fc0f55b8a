import { InputError } from '../../formats/input-error.js';
import { parseList, parseWholeNumber } from '../../formats/parse-values.js';
import type { Deck } from '../../playback/talk/deck.js';
import { buildSpeakerStatus, SPEAKER_COMMANDS } from '../../playback/talk/speaker-status.js';
import { Talk } from '../../playback/talk/talk.js';
import type { Room } from '../../playback/walk/room.js';
import { checkTalkName, type LoadedTalk, type LoadTalkOptions, loadTalk } from '../../terminal/talk-files/load-talk.js';
import { getSpeakerSocketPath, SpeakerServer } from '../../terminal/talk-files/speaker-connection.js';
import { TalkWatcher } from '../../terminal/talk-files/talk-watcher.js';
import { type CliFlags, readFlag } from '../flags/flags.js';
import { printWarning } from '../output/print.js';
import { createSetupWithProgress } from '../setup-with-progress.js';
import { readGlyphsFlag } from './level-argument.js';
import { loadAlgorithms } from './load-algorithms.js';

/** The TALK argument, loaded according to its flags. */
export interface TalkArgument extends LoadedTalk {
  readonly loadOptions: LoadTalkOptions;
  /** The index of the slide to begin with, from 0. */
  readonly first: number;
  readonly loop: boolean;
  /** It has recorded the state of the talk's files, but has not started watching them. */
  readonly watcher: TalkWatcher;
  /** The audience's room, if the talk is being broadcast. */
  readonly room?: Room;
}

/**
 * Loads and checks a talk, and prints its warnings. A talk may only use the custom modules that are given here with
 * `--load`.
 */
export async function loadTalkArgument(source: string | undefined, flags: CliFlags): Promise<TalkArgument> {
  checkTalkName(source);
  const loadOptions = {
    glyphs: readGlyphsFlag(flags),
    customAlgorithms: await loadAlgorithms(readFlag(flags, 'load', parseList) ?? []),
  };
  const watcher = new TalkWatcher();
  const loaded = await loadTalk(source, {
    ...loadOptions,
    onFile: watcher.onFile,
    prepareSetup: createSetupWithProgress,
  });
  for (const warning of loaded.deck.warnings) printWarning(warning);
  const first = (readFlag(flags, 'scene', (text) => parseWholeNumber(text, 1, loaded.deck.slides.length)) ?? 1) - 1;
  return { ...loaded, loadOptions, first, loop: flags.loop === true, watcher };
}

/** A talk in progress, with a function that returns the error from the last attempt to reload it, if any. */
export interface LiveTalk {
  readonly talk: Talk;
  readonly loadError: () => string;
}

/**
 * Runs a talk until `show` finishes. Meanwhile the talk is reloaded when its files change, and a speaker's terminal can
 * connect to it.
 */
export async function withLiveTalk(argument: TalkArgument, show: (liveTalk: LiveTalk) => Promise<void>): Promise<void> {
  const { path, deck, loadOptions, first, loop, watcher, room } = argument;
  const talk = new Talk(deck, { first, loop, room });
  let startedAt: number | undefined;
  const speaker = new SpeakerServer(
    () => ({ ...buildSpeakerStatus(talk), startedAt, ...(watcher.loadError && { notice: watcher.loadError }) }),
    (order) => SPEAKER_COMMANDS[order](talk),
  );
  talk.on('change', () => {
    // The clock starts when the presenter first moves on, because the first slide is shown while the audience arrives.
    if (talk.index !== first || talk.position > 0) startedAt ??= Date.now();
    speaker.update();
  });
  const onReload = (newDeck: Deck | undefined): void => {
    const warning = newDeck?.warnings.find((each) => !talk.deck.warnings.includes(each));
    if (newDeck) talk.replaceDeck(newDeck);
    talk.setNotice(warning ?? '');
  };
  try {
    try {
      if (!loop) await speaker.listen(getSpeakerSocketPath(path));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      printWarning(`--speaker is not available: ${error.message}`);
    }
    watcher.start(path, loadOptions, onReload);
    await show({ talk, loadError: () => watcher.loadError });
  } finally {
    watcher.stop();
    speaker.close();
    talk.close();
  }
}

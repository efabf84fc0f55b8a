import { getSlideName, outlineSlide } from './outline.js';
import type { Talk } from './talk.js';

/** What the speaker's second terminal shows about a talk, as JSON-compatible data. */
export interface SpeakerStatus {
  /** The slide number and count, such as `3/24`. */
  readonly position: string;
  readonly title: string;
  /** A short description of a scene's progress, such as "waiting, stop 2 of 5". It is empty on a text slide. */
  readonly state: string;
  readonly caption: string;
  readonly notes: readonly string[];
  /** The caption at this scene's next stop, or empty if it is the same as the current one. */
  readonly nextCaption: string;
  readonly next?: { readonly title: string; readonly outline: readonly string[] };
  readonly blank: boolean;
  readonly notice: string;
}

/** The commands that the speaker's terminal can send to a talk. The keys are the words sent over the socket. */
export const SPEAKER_COMMANDS = {
  forward: (talk) => talk.forward(),
  back: (talk) => talk.back(),
  next: (talk) => talk.changeSlide(1),
  previous: (talk) => talk.changeSlide(-1),
  blank: (talk) => talk.setBlank(!talk.blank),
} satisfies Record<string, (talk: Talk) => void>;

export type SpeakerCommand = keyof typeof SPEAKER_COMMANDS;

export function buildSpeakerStatus(talk: Talk): SpeakerStatus {
  const { deck, index, slide, player, walkStage, stopIndex, blank } = talk;
  const next = deck.slides.at(index + 1);
  const stops = player?.scene.stops ?? [];
  const caption = player?.caption ?? walkStage?.scene.caption ?? '';
  const nextCaption = stops.at(stopIndex + 1)?.caption ?? '';
  const activity = player?.race.finished ? 'ended' : player?.paused ? 'waiting' : 'playing';
  return {
    position: `${index + 1}/${deck.slides.length}`,
    title: getSlideName(slide),
    state: player
      ? `${activity}, stop ${stopIndex + 1} of ${stops.length}`
      : walkStage
        ? `a walk; PgDn: ${walkStage.nextStep.label}`
        : '',
    caption,
    notes: slide.notes,
    nextCaption: nextCaption === caption ? '' : nextCaption,
    next: next && { title: next.title, outline: outlineSlide(next) },
    blank,
    notice: talk.notice || (player?.notice ?? ''),
  };
}

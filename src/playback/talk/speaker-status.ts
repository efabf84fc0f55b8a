import { getSlideName, outlineSlide, outlineStep } from './outline.js';
import { getSlideSteps } from './slide-steps.js';
import type { Talk } from './talk.js';

/** What the speaker's second terminal shows about a talk, as JSON-compatible data. */
export interface SpeakerStatus {
  /** The slide number and count, such as `3/24`. */
  readonly position: string;
  readonly title: string;
  /** The progress within the slide, such as "waiting, stop 2 of 5" or "step 1 of 3". It may be empty. */
  readonly state: string;
  readonly caption: string;
  readonly notes: readonly string[];
  /** The caption at this scene's next stop, or empty if it is the same as the current one. */
  readonly nextCaption: string;
  /** The text that the next click reveals, if it reveals any. */
  readonly nextStep?: string;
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
  const { deck, index, slide, player, walkStage, stepIndex, stopIndex, blank } = talk;
  const next = deck.slides.at(index + 1);
  const stops = player?.scene.stops ?? [];
  const caption = player?.caption ?? walkStage?.scene.caption ?? '';
  const nextCaption = stops.at(stopIndex + 1)?.caption ?? '';
  const activity = player?.race.finished ? 'ended' : player?.paused ? 'waiting' : 'playing';
  const stepCount = getSlideSteps(slide).length;
  const progress = [
    player && `${activity}, stop ${stopIndex + 1} of ${stops.length}`,
    stepCount > 1 && `step ${stepIndex + 1} of ${stepCount}`,
  ];
  return {
    position: `${index + 1}/${deck.slides.length}`,
    title: getSlideName(slide),
    state: walkStage ? `a walk; PgDn: ${walkStage.nextStep.label}` : progress.filter(Boolean).join(', '),
    caption,
    notes: slide.notes,
    nextCaption: nextCaption === caption ? '' : nextCaption,
    nextStep: talk.forwardAction.kind === 'step' ? outlineStep(slide, stepIndex + 1).join(' ') : undefined,
    next: next && { title: next.title, outline: outlineSlide(next) },
    blank,
    notice: talk.notice || (player?.notice ?? ''),
  };
}

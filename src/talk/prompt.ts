import { nameOf, outlineOf } from './outline.js';
import type { Talk } from './talk.js';

/** What the speaker is told, as data that JSON can carry. */
export interface Prompt {
  /** Such as `3/24`. */
  readonly position: string;
  readonly title: string;
  /** Where a scene stands, in a few words. */
  readonly state: string;
  readonly caption: string;
  readonly notes: readonly string[];
  /** The caption that the forward button leads to within this scene, if that is a new one. */
  readonly coming: string;
  readonly next?: { readonly title: string; readonly outline: readonly string[] };
  readonly blank: boolean;
  readonly notice: string;
}

/** What the speaker's own keys can do. */
export const ORDERS = {
  forward: (talk) => talk.forward(),
  back: (talk) => talk.back(),
  next: (talk) => talk.turn(1),
  previous: (talk) => talk.turn(-1),
  blank: (talk) => talk.setBlank(!talk.blank),
} satisfies Record<string, (talk: Talk) => void>;

export type Order = keyof typeof ORDERS;

export function promptOf(talk: Talk): Prompt {
  const { deck, index, slide, player, walking, stopIndex, blank } = talk;
  const next = deck.slides.at(index + 1);
  const stops = player?.scene.stops ?? [];
  const caption = player?.caption ?? walking?.scene.caption ?? '';
  const coming = stops.at(stopIndex + 1)?.caption ?? '';
  const doing = player?.race.finished ? 'ended' : player?.paused ? 'waiting' : 'playing';
  return {
    position: `${index + 1}/${deck.slides.length}`,
    title: nameOf(slide),
    state: player
      ? `${doing}, stop ${stopIndex + 1} of ${stops.length}`
      : walking
        ? `a walk; PgDn: ${walking.onward.words}`
        : '',
    caption,
    notes: slide.notes,
    coming: coming === caption ? '' : coming,
    next: next && { title: next.title, outline: outlineOf(next) },
    blank,
    notice: talk.notice || (player?.notice ?? ''),
  };
}

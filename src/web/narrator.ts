import { counted, formatNumber } from '../formats/numbers.js';
import { logSentence, phaseSentence, verdict } from '../picture/sentences.js';
import type { Player } from '../playback/player.js';
import { element, setText } from './dom.js';
import type { Show } from './show.js';

function standingOf({ race, caption }: Player): string {
  const agents = race.lanes.map((lane) => {
    const { progress, cost } = lane.agent;
    const last = race.ended ? undefined : lane.log.at(-1);
    const reason = race.midMove ? phaseSentence(lane) : last && logSentence(lane, last);
    return `${lane.algorithm.name}: ${counted(progress.moves, 'move')}, cost ${formatNumber(cost)}. ${reason ?? ''}`.trim();
  });
  return [caption, `Move ${formatNumber(race.move)}.`, ...agents, race.ended && verdict(race)]
    .filter(Boolean)
    .join(' ');
}

/** Tells a screen reader which slide is up, and how a run stands whenever it stands still. */
export function narrator(show: Show): HTMLElement {
  const voice = element('p', { class: 'unseen', role: 'status' });
  show.watch(() => {
    const { player, talk } = show;
    const slide = show.isTalk && `Slide ${talk.index + 1} of ${talk.deck.slides.length}. ${talk.slide.title}`;
    const run = player && (show.isPlaying || player.seek ? 'Playing.' : standingOf(player));
    setText(voice, [slide, run, show.walk?.narration].filter(Boolean).join(' '));
  });
  return voice;
}

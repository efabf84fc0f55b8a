import { formatCount, formatNumber } from '../../formats/format-numbers.js';
import type { Player } from '../../playback/race/player.js';
import { outlineStep } from '../../playback/talk/outline.js';
import { describeCurrentPhase, describeLogEntry, describeRaceResult } from '../../render/model/descriptions.js';
import { createElement, setText } from '../dom.js';
import type { PageState } from '../page-state.js';

function describeRunState({ race, caption }: Player): string {
  const agents = race.racers.map((racer) => {
    const { progress, cost } = racer.agent;
    const last = race.ended ? undefined : racer.log.at(-1);
    const reason = race.midMove ? describeCurrentPhase(racer) : last && describeLogEntry(racer, last);
    return `${racer.algorithm.name}: ${formatCount(progress.moves, 'move')}, cost ${formatNumber(cost)}. ${reason ?? ''}`.trim();
  });
  return [caption, `Move ${formatNumber(race.move)}.`, ...agents, race.ended && describeRaceResult(race)]
    .filter(Boolean)
    .join(' ');
}

/**
 * Creates a live region that tells a screen reader which slide is showing and, whenever a run is paused or finished,
 * its state.
 */
export function createScreenReaderStatus(page: PageState): HTMLElement {
  const liveRegion = createElement('p', { class: 'visually-hidden', role: 'status' });
  page.subscribe(() => {
    const { player, talk } = page;
    const slide = page.isTalk && `Slide ${talk.index + 1} of ${talk.deck.slides.length}. ${talk.slide.title}`;
    const run = player && (page.isPlaying || player.seek ? 'Playing.' : describeRunState(player));
    const revealed = talk.stepIndex > 0 && outlineStep(talk.slide, talk.stepIndex).join(' ');
    setText(liveRegion, [slide, revealed, run, page.walkView?.screenReaderText].filter(Boolean).join(' '));
  });
  return liveRegion;
}

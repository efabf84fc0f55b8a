import { formatNumber } from '../../formats/format-numbers.js';
import { positionToTick, type RunPosition, tickToPosition } from '../../playback/moment.js';
import { createElement, setText } from '../dom.js';
import type { PageState } from '../page-state.js';

/** Creates a slider that spans all the trials of a run, with a label for the current position. */
export function createTimeline(page: PageState): HTMLElement {
  const slider = createElement('input', { type: 'range', min: '0', 'aria-label': 'Timeline' });
  const label = createElement('span', { class: 'move-counter', 'aria-hidden': 'true' });
  slider.addEventListener('input', () =>
    page.sceneView?.player.goTo(tickToPosition(slider.valueAsNumber, page.sceneView.bounds.ends)),
  );
  // Remove the focus after a drag, or the slider would capture a clicker's arrow keys.
  slider.addEventListener('pointerup', () => setTimeout(() => slider.blur()));
  page.subscribe(() => {
    if (!page.sceneView) return;
    const { race, seek } = page.sceneView.player;
    const { ends } = page.sceneView.bounds;
    const last = ends[ends.length - 1];
    const lastTick = positionToTick(last, ends);
    // During a long seek, keep the thumb where the user put it.
    const thumbPosition =
      typeof seek?.seekTarget === 'object' && seek.seekTarget.move < Infinity ? seek.seekTarget : race;
    slider.max = String(lastTick);
    slider.valueAsNumber = positionToTick(thumbPosition, ends);
    slider.style.setProperty('--done', `${(100 * positionToTick(race, ends)) / Math.max(1, lastTick)}%`);
    const formatPosition = ({ trial, move }: RunPosition, trialEnd: RunPosition): string =>
      `${ends.length > 1 ? `trial ${trial}, ` : ''}move ${formatNumber(move)} of ${formatNumber(trialEnd.move)}`;
    // The length of a run that the reader has changed is not known until it has been played to its end.
    const isLengthKnown = !page.editor?.address || race.trialLength.ended;
    const text = formatPosition(race, ends[race.trial - 1] ?? last) + (isLengthKnown ? '' : '+');
    const longest = { trial: last.trial, move: ends.reduce((moves, { move }) => Math.max(moves, move), 0) };
    // Reserve space for the longest label, so that the slider's length does not change.
    label.dataset.longest = formatPosition(longest, longest);
    setText(label, text);
    slider.setAttribute('aria-valuetext', text);
  });
  return createElement('div', { class: 'timeline run-only' }, slider, label);
}

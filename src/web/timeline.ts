import { formatNumber } from '../formats/numbers.js';
import { type Position, positionOf, tickOf } from '../playback/moment.js';
import { element, setText } from './dom.js';
import type { Show } from './show.js';

/** A slider over all the trials of a run, and where it stands in words. */
export function timeline(show: Show): HTMLElement {
  const slider = element('input', { type: 'range', min: '0', 'aria-label': 'Timeline' });
  const place = element('span', { class: 'place', 'aria-hidden': 'true' });
  slider.addEventListener('input', () =>
    show.view?.player.goTo(positionOf(slider.valueAsNumber, show.view.survey.ends)),
  );
  // Otherwise it would take the arrows of a clicker.
  slider.addEventListener('pointerup', () => setTimeout(() => slider.blur()));
  show.watch(() => {
    if (!show.view) return;
    const { race, seek } = show.view.player;
    const { ends } = show.view.survey;
    const last = ends[ends.length - 1];
    const most = tickOf(last, ends);
    // During a long seek the thumb stays under the finger.
    const aim = typeof seek?.destination === 'object' && seek.destination.move < Infinity ? seek.destination : race;
    slider.max = String(most);
    slider.valueAsNumber = tickOf(aim, ends);
    slider.style.setProperty('--done', `${(100 * tickOf(race, ends)) / Math.max(1, most)}%`);
    const wordsOf = ({ trial, move }: Position, of: Position): string =>
      `${ends.length > 1 ? `trial ${trial}, ` : ''}move ${formatNumber(move)} of ${formatNumber(of.move)}`;
    const words = wordsOf(race, ends[race.trial - 1] ?? last);
    const longest = { trial: last.trial, move: ends.reduce((moves, { move }) => Math.max(moves, move), 0) };
    // The longest words hold the room, so that the slider keeps its length.
    place.dataset.longest = wordsOf(longest, longest);
    setText(place, words);
    slider.setAttribute('aria-valuetext', words);
  });
  return element('div', { class: 'timeline of-run' }, slider, place);
}

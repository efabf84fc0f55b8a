import { formatCount } from '../../../formats/format-numbers.js';
import type { Scorecard, WalkOutcome } from '../../../playback/walk/scorecard.js';

export const WALK_OUTCOME_MESSAGES: Readonly<Record<WalkOutcome, string>> = {
  won: 'You win!',
  drawn: 'A draw.',
  lost: 'You lose.',
  practice: 'Practice: you had seen this map.',
  unscored: 'Not scored: an algorithm failed or was too slow.',
};

/** Returns the running score, such as "You 2, algorithms 1". It is empty until a walk has counted. */
export function describeScore(scorecard: Scorecard): string {
  const [won, lost, drawn] = [scorecard.count('won'), scorecard.count('lost'), scorecard.count('drawn')];
  if (won + lost + drawn === 0) return '';
  return `You ${won}, algorithms ${lost}${drawn > 0 ? `, ${formatCount(drawn, 'draw')}` : ''}`;
}

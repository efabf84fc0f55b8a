import { ENDLESS, type Patience } from '../playback/patience.js';
import type { Race } from '../playback/race.js';
import type { Showing } from '../playback/scene.js';
import { type HeatScale, heatScaleOf } from './heat.js';
import { LanePicture } from './lane-picture.js';
import type { MapPicture } from './map-picture.js';
import { longestNumber, type Score, scoreOf, yardstickOf } from './score.js';

export interface Pane {
  readonly score: Score;
  readonly map: MapPicture;
}

/** What is to be seen of a race at one moment, with no glyphs and no pixels. It is good until the race moves. */
export interface Picture {
  readonly panes: readonly Pane[];
  readonly scale: HeatScale;
  readonly longestNumber: string;
  readonly yardstick: string;
}

export interface Outlook extends Showing {
  /** Whether the true map is shown, where the showing leaves that open. */
  readonly revealByDefault: boolean;
  /** Whether the episode is being explained, so that cells give g, h and f. */
  readonly explained?: boolean;
  /** A film or a strip holds the heat scale at the top that it will reach. */
  readonly leastTop?: number;
  /** A screen has little, as keys wait on it. */
  readonly patience?: Patience;
}

function isRevealed({ overlay, reveal, revealByDefault }: Outlook): boolean {
  return overlay === 'depressions' || (reveal ?? revealByDefault);
}

export function pictureOf(race: Race, outlook: Outlook): Picture {
  const { overlay, trail, optimal, explained, leastTop, patience = ENDLESS } = outlook;
  const scale = heatScaleOf(race, overlay, leastTop);
  const panes = race.lanes.map((lane): Pane => {
    const { k, progress } = lane.agent;
    const inEpisode = explained && (progress.phase !== 'moved' || progress.moves === race.move);
    // At k = 1 a lookahead is just the neighbours.
    const lookahead = inEpisode ? 'explained' : k === 1 ? 'hidden' : 'shown';
    const map = new LanePicture(race.setup, lane, {
      scale,
      reveal: isRevealed(outlook),
      trail,
      optimal,
      lookahead,
      explained,
      patience,
    });
    return { score: scoreOf(race, lane), map };
  });
  return { panes, scale, longestNumber: longestNumber(race), yardstick: yardstickOf(race.setup) };
}

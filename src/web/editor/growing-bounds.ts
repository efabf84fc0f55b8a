import { unionOfRegions } from '../../engine/world/region.js';
import type { RunPosition } from '../../playback/moment.js';
import type { Player } from '../../playback/race/player.js';
import { createHeatScale } from '../../render/model/map/heat-scale.js';
import { regionUsedByRace } from '../../render/model/map/visible-region.js';
import type { SceneBounds } from '../../render/model/scene/scene-bounds.js';

/** The bounds of a race that nobody has played through in advance. They grow as the race is played. */
export class GrowingBounds implements SceneBounds {
  readonly ends: RunPosition[] = [];
  minScaleTop = 0;

  constructor(
    private readonly player: Player,
    public region: SceneBounds['region'],
  ) {
    player.race.onTrialEnd = (end) => {
      this.ends[end.trial - 1] = end;
    };
    this.update(false);
  }

  /** Takes in the race's current position. The region must not grow while the reader is drawing in it. */
  update(mayGrowRegion: boolean): void {
    const { race, scene } = this.player;
    this.ends[race.trial - 1] = { trial: race.trial, move: race.trialLength.moves };
    if (mayGrowRegion) this.region = unionOfRegions(this.region, regionUsedByRace(race));
    if (race.ended || this.minScaleTop === 0)
      this.minScaleTop = Math.max(this.minScaleTop, createHeatScale(race, scene.display.overlay).top);
  }
}

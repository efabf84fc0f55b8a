import { paintFigure } from '../figure/figure.js';
import type { Heading } from '../figure/heading.js';
import { Sheet, SLIDE, unitFor } from '../figure/sheet.js';
import { Strip } from '../figure/strip.js';
import type { Extent, Surface } from '../figure/surface.js';
import { formatNumber } from '../formats/numbers.js';
import type { ThemeName } from '../formats/play-options.js';
import { usedRegion } from '../picture/framing.js';
import { heatScaleOf } from '../picture/heat.js';
import { Shown } from '../picture/legend.js';
import { type Outlook, pictureOf } from '../picture/picture.js';
import { conditionsOf } from '../picture/sentences.js';
import type { Survey } from '../picture/survey.js';
import type { Position } from '../playback/moment.js';
import { opensWhole } from '../playback/scene.js';
import { type Region, union, wholeOf } from '../world/region.js';
import type { Reel } from './film.js';
import type { Page } from './stills.js';

/** Of a run of many trials, so many are looked at to frame it. */
const TRIALS_SURVEYED = 12;

/** `fullest` are the moments at which the most is to be seen. */
export function surveyOf(reel: Reel, fullest: readonly Position[] = reel.ends): Survey {
  const { showing, setup } = reel.scene;
  const moments =
    fullest.length > TRIALS_SURVEYED
      ? fullest.toSpliced(TRIALS_SURVEYED - 1, fullest.length - TRIALS_SURVEYED)
      : fullest;
  const seen = moments.map((at) => {
    const race = reel.goTo(at);
    return { region: usedRegion(race), top: heatScaleOf(race, showing.overlay).top };
  });
  const region = opensWhole(reel.scene) ? wholeOf(setup.terrain.grid) : seen.map(({ region }) => region).reduce(union);
  return { ends: reel.ends, region, leastTop: Math.max(...seen.map(({ top }) => top)) };
}

/** Makes figures of a reel. All of them frame the same region and share a heat scale and a legend, as a film needs. */
export class Figures {
  private readonly region: Region;
  private readonly outlook: Outlook;
  private readonly shown = new Shown();

  constructor(
    private readonly reel: Reel,
    private readonly theme: ThemeName,
    fullest: readonly Position[],
  ) {
    const { region, leastTop } = surveyOf(reel, fullest);
    this.region = region;
    this.outlook = { ...reel.scene.showing, revealByDefault: true, leastTop };
  }

  at(position: Position, extent: Extent = SLIDE): Page {
    const { reel, region, outlook, shown } = this;
    const paint = (surface: Surface): void => {
      const picture = pictureOf(reel.goTo(position), outlook);
      const figure = { ...this.headingOf(position.trial), picture, region, legend: !reel.scene.showing.clean, shown };
      paintFigure(this.sheetOn(surface), figure);
    };
    return { ...extent, paint };
  }

  /** Each moment is shown as its move is about to be made. With no extent, the strip is as tall as it needs. */
  strip(positions: readonly Position[], extent?: Extent): Page {
    const { reel, outlook } = this;
    const withTrials = positions.some(({ trial }) => trial > 1);
    const moments = positions.map(({ trial, move }) => ({
      label: `${withTrials ? `trial ${trial}, ` : ''}${move === 0 ? 'start' : `move ${formatNumber(move)}`}`,
      picture: () => {
        const race = reel.goTo({ trial, move: Math.max(0, move - 1) });
        if (move > 0) race.plan();
        return pictureOf(race, { ...outlook, trail: false, explained: move > 0 });
      },
    }));
    const strip = new Strip(moments, this.headingOf(1), !reel.scene.showing.clean);
    const size = extent ?? { width: SLIDE.width, height: strip.heightAt(SLIDE.width, 1) };
    const unit = extent ? Math.min(unitFor(extent), (extent.width / SLIDE.width) * 1.2) : 1;
    return { ...size, paint: (surface) => strip.paint(this.sheetOn(surface, unit)) };
  }

  private sheetOn(surface: Surface, unit?: number): Sheet {
    const sheet = new Sheet(surface, this.theme, unit);
    sheet.clear();
    return sheet;
  }

  private headingOf(trial: number): Heading {
    const { scene, race } = this.reel;
    const { caption, showing, setup } = scene;
    const details = [...(setup.rules.trials === 1 ? [] : [`trial ${trial}`]), ...conditionsOf(race)];
    return showing.clean ? { caption } : { caption, title: setup.level.name, details };
  }
}

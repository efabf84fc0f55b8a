import { paintFigure } from '../figure/figure.js';
import { Sheet, SLIDE, unitFor } from '../figure/sheet.js';
import { Strip } from '../figure/strip.js';
import type { Extent, Surface } from '../figure/surface.js';
import { formatNumber } from '../formats/numbers.js';
import type { ThemeName } from '../formats/play-options.js';
import { Shown } from '../picture/legend.js';
import { type Outlook, pictureOf } from '../picture/picture.js';
import { type Heading, headingOf } from '../picture/scene-picture.js';
import type { Position } from '../playback/moment.js';
import type { Region } from '../world/region.js';
import { type Reel, surveyOf } from './reel.js';
import type { Page } from './stills.js';

/** In pixels, which are points in a PDF. TeX stops at 16,383 points, and PDF viewers at 14,400. */
const MAX_STRIP_SIDE = 8192;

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
      const figure = { ...this.headingIn(position.trial), picture, region, legend: !reel.scene.showing.clean, shown };
      paintFigure(this.sheetOn(surface), figure);
    };
    return { ...extent, paint };
  }

  /** Each moment is shown as its move is about to be made. With no extent, the strip is as large as it needs. */
  strip(positions: readonly Position[], extent?: Extent): Page {
    const { reel, outlook } = this;
    const withTrials = positions.some(({ trial }) => trial > 1);
    const moments = positions.map(({ trial, move }) => ({
      label: `${withTrials ? `trial ${trial}, ` : ''}${move === 0 ? 'start' : `move ${formatNumber(move)}`}`,
      picture: () => {
        const race = reel.goTo({ trial, move: Math.max(0, move - 1) });
        if (move > 0) race.plan();
        return pictureOf(race, { ...outlook, trail: false, explained: true });
      },
    }));
    const strip = new Strip(moments, this.headingIn(1), !reel.scene.showing.clean);
    const natural = strip.naturalExtent();
    const unit = extent
      ? Math.min(unitFor(extent), (extent.width / SLIDE.width) * 1.2)
      : Math.min(1, MAX_STRIP_SIDE / Math.max(natural.width, natural.height));
    const size = extent ?? { width: Math.round(natural.width * unit), height: Math.round(natural.height * unit) };
    return { ...size, paint: (surface) => strip.paint(this.sheetOn(surface, unit)) };
  }

  private sheetOn(surface: Surface, unit?: number): Sheet {
    const sheet = new Sheet(surface, this.theme, unit);
    sheet.clear();
    return sheet;
  }

  private headingIn(trial: number): Heading {
    const { scene, race } = this.reel;
    return headingOf(race, trial, scene.caption, scene.showing.clean);
  }
}

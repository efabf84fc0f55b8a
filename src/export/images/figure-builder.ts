import type { Region } from '../../engine/world/region.js';
import { formatNumber } from '../../formats/format-numbers.js';
import type { ThemeName } from '../../formats/options/play-options.js';
import type { RunPosition } from '../../playback/moment.js';
import { EpisodeStrip } from '../../render/canvas/episode-strip.js';
import { FigureCanvas, SLIDE_SIZE, slideUnitFor } from '../../render/canvas/figure-canvas.js';
import { drawRaceFigure } from '../../render/canvas/race-figure.js';
import type { DrawingSurface, PixelSize } from '../../render/canvas/surface.js';
import { LegendUsage } from '../../render/model/legend-usage.js';
import { buildRaceModel, type RenderOptions } from '../../render/model/race-model.js';
import { buildFigureHeading, type FigureHeading } from '../../render/model/scene/scene-model.js';
import { measureSceneBounds, type SceneReplay } from '../scene-replay.js';
import type { DrawablePage } from './encode-image.js';

/** In pixels, which are points in a PDF. TeX stops at 16,383 points, and PDF viewers at 14,400. */
const MAX_STRIP_SIDE = 8192;

/**
 * Builds figures of a run. They all show the same region of the map, and share one heat scale and one legend, so that
 * they can be the frames of a video.
 */
export class FigureBuilder {
  private readonly region: Region;
  private readonly renderOptions: RenderOptions;
  private readonly usage = new LegendUsage();

  constructor(
    private readonly replay: SceneReplay,
    private readonly theme: ThemeName,
    keyPositions: readonly RunPosition[],
  ) {
    const { region, minScaleTop } = measureSceneBounds(replay, keyPositions);
    this.region = region;
    this.renderOptions = { ...replay.scene.display, revealByDefault: true, minScaleTop };
  }

  figureAt(position: RunPosition, requestedSize: PixelSize = SLIDE_SIZE): DrawablePage {
    const { replay, region, renderOptions, usage } = this;
    const draw = (surface: DrawingSurface): void => {
      const model = buildRaceModel(replay.goTo(position), renderOptions);
      const figure = {
        ...this.headingForTrial(position.trial),
        model,
        region,
        legend: !replay.scene.display.clean,
        usage,
      };
      drawRaceFigure(this.createCanvas(surface), figure);
    };
    return { ...requestedSize, draw };
  }

  /** Each moment is shown as its move is about to be made. With no extent, the strip is as large as it needs. */
  strip(positions: readonly RunPosition[], requestedSize?: PixelSize): DrawablePage {
    const { replay, renderOptions } = this;
    const withTrials = positions.some(({ trial }) => trial > 1);
    const moments = positions.map(({ trial, move }) => ({
      label: `${withTrials ? `trial ${trial}, ` : ''}${move === 0 ? 'start' : `move ${formatNumber(move)}`}`,
      model: () => {
        const race = replay.goTo({ trial, move: Math.max(0, move - 1) });
        if (move > 0) race.planNextMove();
        return buildRaceModel(race, { ...renderOptions, trail: false, explained: true });
      },
    }));
    const { clean, relief } = replay.scene.display;
    const strip = new EpisodeStrip(moments, this.headingForTrial(1), relief || !clean, this.region);
    const natural = strip.naturalExtent();
    const unit = requestedSize
      ? Math.min(slideUnitFor(requestedSize), (requestedSize.width / SLIDE_SIZE.width) * 1.2)
      : Math.min(1, MAX_STRIP_SIDE / Math.max(natural.width, natural.height));
    const size = requestedSize ?? {
      width: Math.round(natural.width * unit),
      height: Math.round(natural.height * unit),
    };
    return { ...size, draw: (surface) => strip.draw(this.createCanvas(surface, unit)) };
  }

  private createCanvas(surface: DrawingSurface, unit?: number): FigureCanvas {
    const canvas = new FigureCanvas(surface, this.theme, unit);
    canvas.clear();
    return canvas;
  }

  private headingForTrial(trial: number): FigureHeading {
    const { scene, race } = this.replay;
    return buildFigureHeading(race, trial, scene.caption, scene.display.clean);
  }
}

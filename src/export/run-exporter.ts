import { formatCount, formatNumber } from '../formats/format-numbers.js';
import { withErrorPrefix } from '../formats/input-error.js';
import type { ThemeName } from '../formats/options/play-options.js';
import type { SeekTarget } from '../formats/seek-target.js';
import { comparePositions, type RunPosition } from '../playback/moment.js';
import type { Scene } from '../playback/scene.js';
import type { PixelSize } from '../render/canvas/surface.js';
import type { Frame, Size } from '../render/text/frame.js';
import { createTheme, type TerminalCapabilities, TRUE_COLOURS } from '../render/text/theme.js';
import { loadSkia } from '../system/skia.js';
import { type ExportSink, type ExportSummary, formatKilobytes } from './export-sink.js';
import { makeScenePortable } from './html/serialize-page.js';
import {
  type DrawablePage,
  type EncodedFile,
  encodeImage,
  encodePdf,
  type ImageFormat,
} from './images/encode-image.js';
import { FigureBuilder } from './images/figure-builder.js';
import { createScreenRenderer } from './images/screen-renderer.js';
import { buildScreenshot } from './images/screenshot.js';
import { findMissingCharacters, RasterSurface } from './images/skia-surface.js';
import { SceneReplay, yieldToEventLoop } from './scene-replay.js';
import { GifEncoder } from './video/gif-encoder.js';
import { encodeMp4, evenExtent, findMp4EncoderArgs } from './video/mp4.js';
import { buildVideoTimeline, type VideoTimeline } from './video/video-timeline.js';

/** What to export from a scene, and in which format. */
export interface RunExportOptions {
  readonly format: ImageFormat | 'gif' | 'mp4' | 'cast' | 'html';
  readonly theme: ThemeName;
  /** The size of the terminal screen, in characters. A figure does not use it. */
  readonly size: Size;
  readonly ascii: boolean;
  /** Whether to draw a figure rather than the terminal screen. */
  readonly figure: boolean;
  readonly pixels?: PixelSize;
  /** For an image: the moment to show, or the moments of a strip. */
  readonly at?: SeekTarget | readonly SeekTarget[];
  /** For a PDF: whether each moment is a figure on its own page, rather than a row of a strip. */
  readonly pages?: boolean;
  /** For a video: its maximum duration. */
  readonly seconds: number;
}

/** Exports one run as an image, a video or an HTML page. */
export class RunExporter {
  private readonly replay: SceneReplay;
  private readonly encoderArgs: readonly string[];
  private frames: { done: number; total: number } | undefined;

  /**
   * Checks for the libraries and programs that the format needs, so that a missing one is reported before any long
   * work.
   */
  constructor(
    scene: Scene,
    private readonly options: RunExportOptions,
  ) {
    if (options.format !== 'cast' && options.format !== 'html') loadSkia();
    this.encoderArgs = options.format === 'mp4' ? findMp4EncoderArgs() : [];
    this.replay = new SceneReplay(options.format === 'html' ? makeScenePortable(scene) : scene);
  }

  get progress(): string {
    const { frames, replay } = this;
    if (frames)
      return `Drawing frame ${formatNumber(frames.done)} of ${formatNumber(frames.total)} (${Math.floor((100 * frames.done) / frames.total)}%)`;
    return `Running: trial ${replay.race.trial}, move ${formatNumber(replay.race.move)}`;
  }

  async writeTo(sink: ExportSink): Promise<ExportSummary> {
    const { format, seconds, size } = this.options;
    const replay = await this.replay.runToEnd();
    const title = replay.scene.setup.level.name;
    const writeEncoded = ({ content, missingCharacters }: EncodedFile, details: string[]): ExportSummary => {
      sink.write(content);
      return { details: [...details, formatKilobytes(Buffer.byteLength(content))], missingCharacters };
    };
    if (format === 'html') {
      const { encodeRunHtml } = await import('./html/run-page.js');
      return writeEncoded({ content: await encodeRunHtml(replay, this.options.theme), missingCharacters: [] }, []);
    }
    if (this.options.pages) {
      const pages = this.buildPages();
      return writeEncoded(encodePdf(pages, title), [formatCount(pages.length, 'page')]);
    }
    if (format !== 'gif' && format !== 'mp4' && format !== 'cast') {
      const page = this.buildImage();
      return writeEncoded(encodeImage(format, page, title), [`${page.width} x ${page.height}`]);
    }

    const timeline = buildVideoTimeline(replay, seconds);
    const frames = timeline.snapshots.length;
    const details = [`${formatNumber(timeline.seconds, 1)} s`, formatCount(frames, 'frame')];
    if (frames <= timeline.ticks) details.push(`sampled from ${formatCount(timeline.ticks, 'tick')}`);
    if (format === 'cast') {
      const { encodeAsciicast } = await import('./video/asciicast.js');
      return writeEncoded(
        {
          content: encodeAsciicast(timeline.snapshots, this.screenRenderer(256, timeline.tickRate), size, title),
          missingCharacters: [],
        },
        details,
      );
    }
    const { raster, images } = this.renderFrames(timeline);
    if (format === 'mp4') {
      const bytes = await sink.writeViaTempFile('.mp4', (path) =>
        encodeMp4(path, this.encoderArgs, timeline, raster, images),
      );
      return {
        details: [...details, formatKilobytes(bytes)],
        missingCharacters: findMissingCharacters(raster.characters),
      };
    }
    const gif = new GifEncoder(raster);
    let i = 0;
    for await (const image of images) {
      gif.addFrame(image, timeline.snapshots[i].endSeconds, i === frames - 1);
      i++;
    }
    return writeEncoded({ content: gif.end(), missingCharacters: findMissingCharacters(raster.characters) }, details);
  }

  private resolveMoments(): RunPosition[] {
    const { at = 'end' } = this.options;
    return [at].flat().map((moment) => withErrorPrefix('--at', () => this.replay.resolve(moment)));
  }

  private buildPages(): DrawablePage[] {
    const moments = this.resolveMoments();
    const figureBuilder = new FigureBuilder(this.replay, this.options.theme, moments.toSorted(comparePositions));
    const pages = moments.map((moment) => figureBuilder.figureAt(moment, this.options.pixels));
    // This PDF is discarded. Drawing it records which symbols the pages use, so that each has the same legend.
    encodePdf(pages, '');
    return pages;
  }

  private buildImage(): DrawablePage {
    const { replay } = this;
    const { at, figure, theme, pixels } = this.options;
    const moments = this.resolveMoments();
    if (!figure) return buildScreenshot(this.screenRenderer(TRUE_COLOURS, replay.scene.tickRate)(moments[0]));
    const figureBuilder = new FigureBuilder(replay, theme, moments);
    return Array.isArray(at) ? figureBuilder.strip(moments, pixels) : figureBuilder.figureAt(moments[0], pixels);
  }

  private screenRenderer(colours: TerminalCapabilities['colours'], tickRate: number): (at: RunPosition) => Frame {
    const { size, ascii, theme } = this.options;
    return createScreenRenderer(
      this.replay,
      size,
      createTheme({ colours, glyphs: ascii ? 'ascii' : 'unicode' }, theme),
      tickRate,
    );
  }

  /** Renders the video's frames one at a time. Each buffer is valid only until the next is requested. */
  private renderFrames({ snapshots, tickRate }: VideoTimeline): {
    raster: RasterSurface;
    images: AsyncIterable<Buffer>;
  } {
    const { replay, options } = this;
    const figureBuilder = options.figure ? new FigureBuilder(replay, options.theme, replay.ends) : undefined;
    const frameAt = this.screenRenderer(TRUE_COLOURS, tickRate);
    const pixels = options.pixels && options.format === 'mp4' ? evenExtent(options.pixels) : options.pixels;
    const pageAt = (at: RunPosition): DrawablePage =>
      figureBuilder?.figureAt(at, pixels) ?? buildScreenshot(frameAt(at));
    const raster = new RasterSurface(pageAt(snapshots[0].at));
    // These frames are discarded. Drawing them records which symbols the run uses, so that the legend is complete from
    // the first frame.
    for (const share of figureBuilder ? [0.1, 0.5, 1] : [])
      raster.render(pageAt(snapshots[Math.floor(share * (snapshots.length - 1))].at).draw);
    const frames = { done: 0, total: snapshots.length };
    this.frames = frames;
    async function* images(): AsyncGenerator<Buffer> {
      for (const { at } of snapshots) {
        yield raster.render(pageAt(at).draw);
        frames.done++;
        await yieldToEventLoop();
      }
    }
    return { raster, images: images() };
  }
}

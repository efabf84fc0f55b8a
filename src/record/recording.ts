import type { Extent } from '../figure/surface.js';
import { within } from '../formats/input-error.js';
import { counted, formatNumber } from '../formats/numbers.js';
import type { ThemeName } from '../formats/play-options.js';
import type { Position } from '../playback/moment.js';
import type { Scene } from '../playback/scene.js';
import type { Frame, Size } from '../view/frame.js';
import { type Capabilities, TRUE_COLOURS, themeFor } from '../view/theme.js';
import { missingFrom, Raster, skia } from './canvas.js';
import { Figures } from './figures.js';
import { type Film, filmOf } from './film.js';
import { Gif } from './gif.js';
import { portable } from './html-packing.js';
import { encodeMp4, evenExtent, findEncoder } from './mp4.js';
import { photographOf } from './photograph.js';
import { breathe, Reel, type When } from './reel.js';
import { screenOf } from './screen.js';
import { kilobytes, type Receipt, type Sink } from './sink.js';
import { type Encoded, encodeStill, type Page, type StillFormat } from './stills.js';

/** What is to be recorded of a scene, and how. */
export interface Order {
  readonly format: StillFormat | 'gif' | 'mp4' | 'cast' | 'html';
  readonly theme: ThemeName;
  /** The screen, unless it is a figure. */
  readonly size: Size;
  readonly ascii: boolean;
  readonly figure: boolean;
  readonly pixels?: Extent;
  /** For a still: its moment, or those of a strip. */
  readonly at?: When | readonly When[];
  /** For a film: the longest that it may last. */
  readonly seconds: number;
}

/** Turns a scene into a file. */
export class Recording {
  private readonly reel: Reel;
  private readonly encoder: readonly string[];
  private frames: { done: number; all: number } | undefined;

  /** What the machine lacks is said at once, before any long work. */
  constructor(
    scene: Scene,
    private readonly order: Order,
  ) {
    if (order.format !== 'cast' && order.format !== 'html') skia();
    this.encoder = order.format === 'mp4' ? findEncoder() : [];
    this.reel = new Reel(order.format === 'html' ? portable(scene) : scene);
  }

  get progress(): string {
    const { frames, reel } = this;
    if (frames)
      return `Drawing frame ${formatNumber(frames.done)} of ${formatNumber(frames.all)} (${Math.floor((100 * frames.done) / frames.all)}%)`;
    return `Running: trial ${reel.race.trial}, move ${formatNumber(reel.race.move)}`;
  }

  async writeTo(sink: Sink): Promise<Receipt> {
    const { format, seconds, size } = this.order;
    const reel = await this.reel.play();
    const title = reel.scene.setup.level.name;
    const written = ({ content, missing }: Encoded, facts: string[]): Receipt => {
      sink.write(content);
      return { facts: [...facts, kilobytes(Buffer.byteLength(content))], missing };
    };
    if (format === 'html') {
      const { encodeRunHtml } = await import('./html-run.js');
      return written({ content: await encodeRunHtml(reel, this.order.theme), missing: [] }, []);
    }
    if (format !== 'gif' && format !== 'mp4' && format !== 'cast') {
      const page = this.still();
      return written(encodeStill(format, page, title), [`${page.width} x ${page.height}`]);
    }

    const film = filmOf(reel, seconds);
    const frames = film.shots.length;
    const facts = [`${formatNumber(film.seconds, 1)} s`, counted(frames, 'frame')];
    if (frames <= film.ticks) facts.push(`thinned from ${counted(film.ticks, 'tick')}`);
    if (format === 'cast') {
      const { encodeCast } = await import('./cast.js');
      return written(
        { content: encodeCast(film.shots, this.screen(256, film.tickRate), size, title), missing: [] },
        facts,
      );
    }
    const { raster, pictures } = this.shoot(film);
    if (format === 'mp4') {
      const bytes = await sink.writeFrom('.mp4', (path) => encodeMp4(path, this.encoder, film, raster, pictures));
      return { facts: [...facts, kilobytes(bytes)], missing: missingFrom(raster.letters) };
    }
    const gif = new Gif(raster);
    let i = 0;
    for await (const picture of pictures) gif.add(picture, film.shots[i++].until);
    return written({ content: gif.end(), missing: missingFrom(raster.letters) }, facts);
  }

  private still(): Page {
    const { reel } = this;
    const { at = reel.end, figure, theme, pixels } = this.order;
    const moments = [at].flat().map((moment) => within('--at', () => reel.find(moment)));
    if (!figure) return photographOf(this.screen(TRUE_COLOURS, reel.scene.tickRate)(moments[0]));
    const figures = new Figures(reel, theme, moments);
    return Array.isArray(at) ? figures.strip(moments, pixels) : figures.at(moments[0], pixels);
  }

  private screen(colours: Capabilities['colours'], tickRate: number): (at: Position) => Frame {
    const { size, ascii, theme } = this.order;
    return screenOf(this.reel, size, themeFor({ colours, glyphs: ascii ? 'ascii' : 'unicode' }, theme), tickRate);
  }

  /** The pixels of each shot in turn, which hold until the next is asked for. */
  private shoot({ shots, tickRate }: Film): { raster: Raster; pictures: AsyncIterable<Buffer> } {
    const { reel, order } = this;
    const figures = order.figure ? new Figures(reel, order.theme, reel.ends) : undefined;
    const frameAt = this.screen(TRUE_COLOURS, tickRate);
    const pixels = order.pixels && order.format === 'mp4' ? evenExtent(order.pixels) : order.pixels;
    const pageAt = (at: Position): Page => figures?.at(at, pixels) ?? photographOf(frameAt(at));
    const raster = new Raster(pageAt(shots[0].at));
    // These are thrown away. They teach the legend what is to come, so that it is whole from the start.
    for (const share of figures ? [0.1, 0.5, 1] : [])
      raster.develop(pageAt(shots[Math.floor(share * (shots.length - 1))].at).paint);
    const frames = { done: 0, all: shots.length };
    this.frames = frames;
    async function* pictures(): AsyncGenerator<Buffer> {
      for (const { at } of shots) {
        yield raster.develop(pageAt(at).paint);
        frames.done++;
        await breathe();
      }
    }
    return { raster, pictures: pictures() };
  }
}

import { formatCount, formatNumber } from '../formats/format-numbers.js';
import { withErrorPrefix } from '../formats/input-error.js';
import type { ThemeName } from '../formats/options/play-options.js';
import type { Deck, Slide } from '../playback/talk/deck.js';
import { getSlideName } from '../playback/talk/outline.js';
import { loadSkia } from '../system/skia.js';
import { type ExportSink, type ExportSummary, formatKilobytes } from './export-sink.js';
import { slideToFallbackHtml } from './html/fallback-html.js';
import { makeScenePortable } from './html/serialize-page.js';
import { type EncodedFile, encodePdf } from './images/encode-image.js';
import { buildNotesPages } from './pdf/notes-pages.js';
import { buildSlidePages, createSlideDrawers } from './pdf/slide-pages.js';
import { measureSceneBounds, SceneReplay } from './scene-replay.js';

export interface HandoutOptions {
  readonly format: 'pdf' | 'html';
  readonly theme: ThemeName;
  /** Whether to include the speaker's notes. */
  readonly notes: boolean;
}

/** Exports a talk as a PDF or an HTML page. */
export class HandoutExporter {
  private readonly deck: Deck;
  /** One entry for each slide processed so far. It is undefined for a text slide. */
  private readonly replays: (SceneReplay | undefined)[] = [];

  /**
   * Removes the slides' source text, and the notes unless they were requested, so that no later step can write them to
   * the file. A long slide is not divided into screens, because its type shrinks instead.
   */
  constructor(
    { title, language, slides }: Deck,
    private readonly options: HandoutOptions,
  ) {
    if (options.format === 'pdf') loadSkia();
    const exportedSlides = slides.map((slide): Slide => {
      const stripped = { ...slide, contentKey: '', screens: undefined, notes: options.notes ? slide.notes : [] };
      if (stripped.kind === 'text' || options.format === 'pdf') return stripped;
      return { ...stripped, scene: withErrorPrefix(slide.place, () => makeScenePortable(stripped.scene)) };
    });
    this.deck = { title: title || getSlideName(slides[0]), language, slides: exportedSlides, warnings: [] };
  }

  get progress(): string {
    const race = this.replays.at(-1)?.race;
    const slide = `Slide ${this.replays.length} of ${this.deck.slides.length}`;
    return race ? `${slide}: trial ${race.trial}, move ${formatNumber(race.move)}` : slide;
  }

  async writeTo(sink: ExportSink): Promise<ExportSummary> {
    const { deck, replays, options } = this;
    for (const slide of deck.slides) {
      const replay = slide.kind === 'scene' ? new SceneReplay(slide.scene) : undefined;
      replays.push(replay);
      await replay?.runToEnd();
    }
    const { content, missingCharacters, details } = options.format === 'pdf' ? this.toPdf() : await this.toHtml();
    sink.write(content);
    return {
      details: [formatCount(deck.slides.length, 'slide'), ...details, formatKilobytes(Buffer.byteLength(content))],
      missingCharacters,
    };
  }

  private toPdf(): EncodedFile & ExportSummary {
    const { deck, replays } = this;
    const { notes, theme } = this.options;
    const drawers = deck.slides.map((slide, i) => createSlideDrawers(slide, replays[i], notes));
    const pages = notes ? buildNotesPages(deck, drawers, theme) : buildSlidePages(drawers, theme);
    return { ...encodePdf(pages, deck.title), details: [formatCount(pages.length, 'page')] };
  }

  private async toHtml(): Promise<EncodedFile & ExportSummary> {
    const { deck, replays } = this;
    const { encodeHtml } = await import('./html/encode-html.js');
    const fallbackHtml = deck.slides.map((slide, i) => slideToFallbackHtml(slide, i, replays[i])).join('\n');
    const slides = deck.slides.map((slide) => ({ ...slide, notes: [] }));
    const sceneBounds = replays.map((replay) => replay && measureSceneBounds(replay));
    const content = await encodeHtml(fallbackHtml, {
      theme: this.options.theme,
      deck: { ...deck, slides },
      sceneBounds,
    });
    return { content, missingCharacters: [], details: [] };
  }
}

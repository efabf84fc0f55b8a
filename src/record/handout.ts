import { within } from '../formats/input-error.js';
import { counted, formatNumber } from '../formats/numbers.js';
import type { ThemeName } from '../formats/play-options.js';
import type { Deck, Slide } from '../talk/deck.js';
import { nameOf } from '../talk/outline.js';
import { skia } from './canvas.js';
import { portable } from './html-packing.js';
import { wordsOfSlide } from './html-words.js';
import { notesPages } from './notes-pages.js';
import { Reel, surveyOf } from './reel.js';
import { kilobytes, type Receipt, type Sink } from './sink.js';
import { slidePages, stillsOf } from './slide-pages.js';
import { type Encoded, encodePdf } from './stills.js';

export interface HandoutOrder {
  readonly format: 'pdf' | 'html';
  readonly theme: ThemeName;
  /** Whether the speaker's notes go with it. */
  readonly notes: boolean;
}

/** Turns a talk into a file. */
export class Handout {
  private readonly deck: Deck;
  /** By slide, as far as they have been played. */
  private readonly reels: (Reel | undefined)[] = [];

  /** What is not to be handed out is dropped here, so that nothing later can write it. */
  constructor(
    { title, language, slides }: Deck,
    private readonly order: HandoutOrder,
  ) {
    if (order.format === 'pdf') skia();
    const handed = slides.map((slide): Slide => {
      const kept = { ...slide, content: '', notes: order.notes ? slide.notes : [] };
      if (kept.kind === 'text' || order.format === 'pdf') return kept;
      return { ...kept, scene: within(slide.place, () => portable(kept.scene)) };
    });
    this.deck = { title: title || nameOf(slides[0]), language, slides: handed, remarks: [] };
  }

  get progress(): string {
    const race = this.reels.at(-1)?.race;
    const slide = `Slide ${this.reels.length} of ${this.deck.slides.length}`;
    return race ? `${slide}: trial ${race.trial}, move ${formatNumber(race.move)}` : slide;
  }

  async writeTo(sink: Sink): Promise<Receipt> {
    const { deck, reels, order } = this;
    for (const slide of deck.slides) {
      const reel = slide.kind === 'scene' ? new Reel(slide.scene) : undefined;
      reels.push(reel);
      await reel?.play();
    }
    const { content, missing, facts } = order.format === 'pdf' ? this.pdf() : await this.html();
    sink.write(content);
    return { facts: [counted(deck.slides.length, 'slide'), ...facts, kilobytes(Buffer.byteLength(content))], missing };
  }

  private pdf(): Encoded & Receipt {
    const { deck, reels } = this;
    const { notes, theme } = this.order;
    const stills = deck.slides.map((slide, i) => stillsOf(slide, reels[i], notes));
    const pages = notes ? notesPages(deck, stills, theme) : slidePages(stills, theme);
    return { ...encodePdf(pages, deck.title), facts: [counted(pages.length, 'page')] };
  }

  private async html(): Promise<Encoded & Receipt> {
    const { deck, reels } = this;
    const { encodeHtml } = await import('./html.js');
    const words = deck.slides.map((slide, i) => wordsOfSlide(slide, i, reels[i])).join('\n');
    const slides = deck.slides.map((slide) => ({ ...slide, notes: [] }));
    const surveys = reels.map((reel) => reel && surveyOf(reel));
    const content = await encodeHtml(words, { theme: this.order.theme, deck: { ...deck, slides }, surveys });
    return { content, missing: [], facts: [] };
  }
}

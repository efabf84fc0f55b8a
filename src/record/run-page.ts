import type { ThemeName } from '../formats/play-options.js';
import { END } from '../playback/moment.js';
import type { Slide } from '../talk/deck.js';
import { surveyOf } from './figures.js';
import type { Reel } from './film.js';
import { encodePage } from './page.js';
import { wordsOfRun } from './page-words.js';

/** The page of one run, which to the page is a talk of one scene. */
export function encodeRunPage(reel: Reel, theme: ThemeName): Promise<string> {
  const [opening] = reel.scene.stops;
  const scene = { ...reel.scene, stops: [opening, { ...opening, at: END, waits: true }] };
  const slide: Slide = { kind: 'scene', place: '', title: '', notes: [], content: '', drawn: false, scene };
  const deck = { title: scene.setup.level.name, slides: [slide], remarks: [] };
  return encodePage(wordsOfRun(reel), { theme, deck, surveys: [surveyOf(reel)] });
}

import type { ThemeName } from '../formats/play-options.js';
import { END } from '../playback/moment.js';
import type { Slide } from '../talk/deck.js';
import { encodeHtml } from './html.js';
import { wordsOfRun } from './html-words.js';
import { type Reel, surveyOf } from './reel.js';

/** The page of one run, which to the page is a talk of one scene. */
export function encodeRunHtml(reel: Reel, theme: ThemeName): Promise<string> {
  const [opening] = reel.scene.stops;
  const scene = { ...reel.scene, stops: [opening, { ...opening, at: END, waits: true }] };
  const slide: Slide = { kind: 'scene', place: '', title: '', notes: [], content: '', drawn: false, scene };
  const deck = { title: scene.setup.level.name, slides: [slide], remarks: [] };
  return encodeHtml(wordsOfRun(reel), { theme, deck, surveys: [surveyOf(reel)] });
}

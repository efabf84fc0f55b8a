import type { Slide } from './deck.js';

/**
 * Returns the new index of `oldSlides[index]` after the talk was edited. It prefers the nearest identical slide, then a
 * changed slide with the same title, then the same offset from an earlier unchanged slide.
 */
export function findSlideAfterEdit(slides: readonly Slide[], oldSlides: readonly Slide[], index: number): number {
  const findNearest = (matches: (slide: Slide) => boolean, to: number): number | undefined =>
    slides.flatMap((slide, i) => (matches(slide) ? i : [])).sort((a, b) => Math.abs(a - to) - Math.abs(b - to))[0];
  const findUnchanged = (at: number): number | undefined =>
    findNearest(({ contentKey }) => contentKey === oldSlides[at].contentKey, at);
  const isNew = (slide: Slide): boolean => !oldSlides.some(({ contentKey }) => contentKey === slide.contentKey);
  const found =
    findUnchanged(index) ??
    findNearest((slide) => slide.title !== '' && slide.title === oldSlides[index].title && isNew(slide), index);
  if (found !== undefined) return found;
  for (let before = index - 1; before >= 0; before--) {
    const anchor = findUnchanged(before);
    if (anchor !== undefined) return Math.min(anchor + index - before, slides.length - 1);
  }
  return Math.min(index, slides.length - 1);
}

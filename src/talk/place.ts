import type { Slide } from './deck.js';

/** Where a slide is after an edit: the nearest that is the same, or has its title, or follows what it followed. */
export function placeIn(slides: readonly Slide[], old: readonly Slide[], index: number): number {
  const nearest = (isLike: (slide: Slide) => boolean, to: number): number | undefined =>
    slides.flatMap((slide, i) => (isLike(slide) ? i : [])).sort((a, b) => Math.abs(a - to) - Math.abs(b - to))[0];
  const same = (at: number): number | undefined => nearest(({ content }) => content === old[at].content, at);
  const isNew = (slide: Slide): boolean => !old.some(({ content }) => content === slide.content);
  const found =
    same(index) ?? nearest((slide) => slide.title !== '' && slide.title === old[index].title && isNew(slide), index);
  if (found !== undefined) return found;
  for (let before = index - 1; before >= 0; before--) {
    const anchor = same(before);
    if (anchor !== undefined) return Math.min(anchor + index - before, slides.length - 1);
  }
  return Math.min(index, slides.length - 1);
}

import { createCanvas, loadImage } from '@napi-rs/canvas';

export async function pixelsOf(png) {
  const image = await loadImage(png);
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

/** The colour of a pixel, as 0xRRGGBB. */
export function colourAt({ data, width }, x, y) {
  const at = 4 * (Math.floor(y) * width + Math.floor(x));
  return (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
}

/** The contents of an SVG's text elements. */
export function textsOf(svg) {
  return [...svg.toString().matchAll(/<text[^>]*>([^<]*)<\/text>/g)].map(([, text]) => text);
}

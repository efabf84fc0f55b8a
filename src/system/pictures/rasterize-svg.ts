import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as ResvgModule from '@resvg/resvg-wasm';
import { errorMessage, InputError } from '../../formats/input-error.js';
import { sanitizeText } from '../../formats/text.js';
import { runWithTimeLimit } from '../modules/time-limit.js';
import { FONT_FACES, resolveFontFile } from '../skia.js';

// Draws SVG files with resvg. It has no script engine, and its WebAssembly build has no access to files or the network.

const TIME_LIMIT_SECONDS = 20;

let resvg: typeof ResvgModule | undefined;

/** Loads resvg. It must be awaited before the functions below are first called, and again after an error. */
export async function prepareSvgRasterizer(): Promise<void> {
  if (resvg) return;
  const require = createRequire(import.meta.url);
  const path = require.resolve('@resvg/resvg-wasm');
  const library: typeof ResvgModule = require(path);
  // The module holds one WebAssembly instance. Leaving it out of the cache lets a later call start with a new one.
  delete require.cache[path];
  await library.initWasm(readFileSync(require.resolve('@resvg/resvg-wasm/index_bg.wasm')));
  resvg = library;
}

/** Returns the size that an SVG gives itself. Throws an InputError if it is invalid. */
export function measureSvg(svg: string, path: string): { width: number; height: number } {
  return withResvg(path, ({ Resvg }) => {
    const document = new Resvg(svg, { font: { fontBuffers: [] } });
    const { width, height } = document;
    document.free();
    return { width, height };
  });
}

/** Draws an SVG at the given width, and returns it as a PNG. Throws an InputError if it takes too long. */
export function rasterizeSvg(svg: string, path: string, width: number): Buffer {
  const font = {
    fontBuffers: /<(\w+:)?text/.test(svg) ? FONT_FACES.map((face) => readFileSync(resolveFontFile(face))) : [],
    defaultFontFamily: 'DejaVu Sans',
    monospaceFamily: 'DejaVu Sans Mono',
  };
  return withResvg(path, ({ Resvg }) => {
    const document = new Resvg(svg, { font, fitTo: { mode: 'width', value: width } });
    const image = document.render();
    const png = Buffer.from(image.asPng());
    image.free();
    document.free();
    return png;
  });
}

function withResvg<T>(path: string, work: (library: typeof ResvgModule) => T): T {
  const library = resvg;
  if (!library) throw new Error('resvg is not loaded');
  let result: T | undefined;
  let cause = `it takes more than ${TIME_LIMIT_SECONDS} seconds`;
  try {
    runWithTimeLimit(1000 * TIME_LIMIT_SECONDS, () => {
      result = work(library);
    });
  } catch (error) {
    cause = sanitizeText(errorMessage(error)).replace(/^SVG data parsing failed cause |\.$/g, '');
  }
  if (result !== undefined) return result;
  // An instance that was interrupted or ran out of memory cannot be used again.
  resvg = undefined;
  throw new InputError(`cannot draw ${path}: ${cause}.`);
}

/** Returns a warning for each kind of content in an SVG that will not be drawn. */
export function describeOmissions(svg: string, path: string): string[] {
  const hasLinks = /<(image|use)\s[^<>]*href\s*=\s*["'](?!#|data:)/.test(svg);
  return [
    ...(hasLinks ? [`${path} links to other files, which are not read. Embed them in it.`] : []),
    ...(svg.includes('<foreignObject') ? [`${path} contains HTML, which is not drawn. Convert it to PNG.`] : []),
  ];
}

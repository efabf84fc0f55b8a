import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as ResvgModule from '@resvg/resvg-wasm';
import { errorMessage, InputError } from '../../formats/input-error.js';
import { sanitizeText } from '../../formats/text.js';
import { runWithTimeLimit } from '../modules/time-limit.js';
import { FONT_FACES, resolveFontFile } from '../skia.js';

// Draws SVG files with resvg. It has no script engine, and its WebAssembly build has no access to files or the network.

const TIME_LIMIT_SECONDS = 10;

let loading: Promise<typeof ResvgModule> | undefined;

async function loadResvg(): Promise<typeof ResvgModule> {
  const require = createRequire(import.meta.url);
  const path = require.resolve('@resvg/resvg-wasm');
  const resvg: typeof ResvgModule = require(path);
  // The module holds one WebAssembly instance. Leaving it out of the cache lets a later call start with a new one.
  delete require.cache[path];
  await resvg.initWasm(readFileSync(require.resolve('@resvg/resvg-wasm/index_bg.wasm')));
  return resvg;
}

/** Draws an SVG as large as fits in the given size. Throws an InputError if it is invalid or takes too long. */
export async function rasterizeSvg(
  svg: string,
  path: string,
  maxWidth: number,
  maxHeight: number,
): Promise<{ png: Buffer; warnings: string[] }> {
  loading ??= loadResvg();
  const { Resvg } = await loading;
  const font = {
    fontBuffers: /<(\w+:)?text/.test(svg) ? FONT_FACES.map((face) => readFileSync(resolveFontFile(face))) : [],
    defaultFontFamily: 'DejaVu Sans',
    monospaceFamily: 'DejaVu Sans Mono',
  };
  let png: Buffer | undefined;
  const draw = (): void => {
    const measured = new Resvg(svg, { font: { fontBuffers: [] } });
    const isWide = measured.width / measured.height > maxWidth / maxHeight;
    measured.free();
    const fitTo = isWide
      ? ({ mode: 'width', value: maxWidth } as const)
      : ({ mode: 'height', value: maxHeight } as const);
    const document = new Resvg(svg, { font, fitTo });
    const image = document.render();
    png = Buffer.from(image.asPng());
    image.free();
    document.free();
  };
  let cause = `it takes more than ${TIME_LIMIT_SECONDS} seconds`;
  try {
    runWithTimeLimit(1000 * TIME_LIMIT_SECONDS, draw);
  } catch (error) {
    cause = sanitizeText(errorMessage(error)).replace(/^SVG data parsing failed cause |\.$/g, '');
  }
  if (png) return { png, warnings: describeOmissions(svg, path) };
  // An instance that was interrupted or ran out of memory cannot be used again.
  loading = undefined;
  throw new InputError(`cannot draw ${path}: ${cause}.`);
}

function describeOmissions(svg: string, path: string): string[] {
  const hasLinks = /<(image|use)\s[^<>]*href\s*=\s*["'](?!#|data:)/.test(svg);
  return [
    ...(hasLinks ? [`${path} links to other files, which are not read. Embed them in it.`] : []),
    ...(svg.includes('<foreignObject') ? [`${path} contains HTML, which is not drawn. Convert it to PNG.`] : []),
  ];
}

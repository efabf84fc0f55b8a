import { createHash } from 'node:crypto';
import { closeSync, readFileSync, statSync } from 'node:fs';
import type { Canvas, Image } from '@napi-rs/canvas';
import { imageMeta } from 'image-meta';
import { formatNumber } from '../../formats/format-numbers.js';
import { InputError, type WarningHandler } from '../../formats/input-error.js';
import { fitPicture, type Picture } from '../../formats/talks/picture.js';
import { decodeText } from '../files/decode-text.js';
import { withFileErrors } from '../files/file-error.js';
import { openInput } from '../files/read-text-file.js';
import { loadSkia } from '../skia.js';
import { rasterizeSvg } from './rasterize-svg.js';

const MAX_MEGABYTES = 20;
/** Decoding takes four bytes for each pixel. */
const MAX_MEGAPIXELS = 50;
/** Larger pictures are scaled down to fit these sizes, for exports and for the terminal. */
const EXPORT_SIZE = [2560, 1440] as const;
const PREVIEW_SIZE = [400, 240] as const;
const JPEG_QUALITY = 88;
const [PNG_SIGNATURE, JPEG_SIGNATURE] = ['\x89PNG', '\xff\xd8\xff'];

/** The pictures that are still in use, by the hash of their files, so that reloading a talk does not decode them again. */
const cache = new Map<string, WeakRef<LoadedPicture>>();

/** Reads a PNG, JPEG or SVG file. Throws an InputError if it is missing, damaged, too large or of another kind. */
export async function loadPicture(path: string, onWarning: WarningHandler): Promise<Picture> {
  const content = readPictureFile(path);
  const hash = createHash('sha256').update(content).digest('base64');
  const picture = cache.get(hash)?.deref() ?? (await decodePicture(content, path));
  cache.set(hash, new WeakRef(picture));
  for (const warning of picture.warnings) onWarning(warning);
  return picture;
}

function readPictureFile(path: string): Buffer {
  return withFileErrors('read', path, () => {
    // This comes before opening the file, because opening a pipe would wait for its writer.
    const stats = statSync(path);
    if (!stats.isFile()) throw new InputError(`${path} is not a file.`);
    const descriptor = openInput(path);
    try {
      if (stats.size > MAX_MEGABYTES * 2 ** 20) throw new InputError(`${path} is over ${MAX_MEGABYTES} MB.`);
      return readFileSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}

async function decodePicture(content: Buffer, path: string): Promise<LoadedPicture> {
  const start = content.toString('latin1', 0, 4);
  if (start.startsWith(PNG_SIGNATURE) || start.startsWith(JPEG_SIGNATURE)) {
    checkPixelCount(content, path);
    return new LoadedPicture(content, await decodeOrThrow(content, path), start.startsWith(JPEG_SIGNATURE));
  }
  const text = /^(<|\s|\xef\xbb|\xff\xfe|\xfe\xff)/.test(start) ? decodeText(content, path) : '';
  if (!/<(\w+:)?svg[\s>]/.test(text)) throw new InputError(`${path} is not a PNG, JPEG or SVG file.`);
  const { png, warnings } = await rasterizeSvg(text, path, ...EXPORT_SIZE);
  return new LoadedPicture(png, await decodeOrThrow(png, path), false, warnings);
}

/** Reads only the header, because a small file can decode to gigabytes. */
function checkPixelCount(content: Buffer, path: string): void {
  let size: ReturnType<typeof imageMeta>;
  try {
    size = imageMeta(content);
  } catch {
    throw new InputError(`${path} is damaged.`);
  }
  const { width = 0, height = 0 } = size;
  if (width * height <= MAX_MEGAPIXELS * 1e6) return;
  const pixels = `${formatNumber(width)} x ${formatNumber(height)} pixels`;
  throw new InputError(`${path} has ${pixels}, and the limit is ${MAX_MEGAPIXELS} million. Scale it down.`);
}

async function decodeOrThrow(content: Buffer, path: string): Promise<Image> {
  const { loadImage } = loadSkia();
  try {
    return await loadImage(content);
  } catch {
    throw new InputError(`${path} is damaged.`);
  }
}

/** Keeps a picture in its compressed form, and decodes it again when it is exported. */
class LoadedPicture implements Picture {
  readonly width: number;
  readonly height: number;
  readonly preview: Picture['preview'];
  // These are private at run time too, so that JSON.stringify leaves them out.
  readonly #content: Buffer;
  readonly #background: string;

  constructor(
    content: Buffer,
    image: Image,
    private readonly isJpeg: boolean,
    readonly warnings: readonly string[] = [],
  ) {
    [this.width, this.height] = sizeWithin(image, ...EXPORT_SIZE);
    const [width, height] = sizeWithin(image, ...PREVIEW_SIZE);
    this.#content = content;
    this.#background = isJpeg ? 'white' : chooseBackground(drawScaled(image, width, height, 'transparent'));
    this.preview = { width, height, data: Uint8Array.from(drawScaled(image, width, height, this.#background).data()) };
  }

  toCanvasImage(): Canvas {
    const image = new (loadSkia().Image)();
    image.src = this.#content;
    return drawScaled(image, this.width, this.height, this.#background);
  }

  /** Encodes the pixels afresh, which leaves out metadata such as where a photograph was taken. */
  toDataUrl(): string {
    const canvas = this.toCanvasImage();
    const content = this.isJpeg ? canvas.encodeSync('jpeg', JPEG_QUALITY) : canvas.encodeSync('png');
    return `data:image/${this.isJpeg ? 'jpeg' : 'png'};base64,${content.toString('base64')}`;
  }
}

function sizeWithin(image: Image, maxWidth: number, maxHeight: number): [width: number, height: number] {
  const { width, height } = fitPicture(image, Math.min(image.width, maxWidth), maxHeight);
  return [Math.max(1, Math.round(width)), Math.max(1, Math.round(height))];
}

function drawScaled(image: Image, width: number, height: number, background: string): Canvas {
  const canvas = loadSkia().createCanvas(width, height);
  const context = canvas.getContext('2d');
  context.fillStyle = background;
  context.fillRect(0, 0, width, height);
  // This quality averages the pixels that it merges, so thin lines survive.
  context.imageSmoothingQuality = 'medium';
  context.drawImage(image, 0, 0, width, height);
  return canvas;
}

/**
 * Returns the colour to put behind a picture's transparent parts, so that it can be seen in both themes. It is white,
 * unless the picture is itself nearly all white.
 */
function chooseBackground(canvas: Canvas): string {
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  let [ink, darkInk] = [0, 0];
  for (let i = 0; i < data.length; i += 4) {
    ink += data[i + 3];
    if (Math.min(data[i], data[i + 1], data[i + 2]) < 200) darkInk += data[i + 3];
  }
  return darkInk < 0.002 * ink ? 'black' : 'white';
}

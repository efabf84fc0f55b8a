import { createHash } from 'node:crypto';
import { closeSync, readFileSync, statSync } from 'node:fs';
import type { Canvas, Image } from '@napi-rs/canvas';
import { imageMeta } from 'image-meta';
import { formatNumber } from '../../formats/format-numbers.js';
import { InputError, type WarningHandler } from '../../formats/input-error.js';
import { fitPicture, type Picture } from '../../formats/talks/picture.js';
import type { PixelSize } from '../../render/canvas/surface.js';
import { decodeText } from '../files/decode-text.js';
import { withFileErrors } from '../files/file-error.js';
import { openInput } from '../files/read-text-file.js';
import { loadSkia } from '../skia.js';
import { describeOmissions, measureSvg, prepareSvgRasterizer, rasterizeSvg } from './rasterize-svg.js';

const MAX_MEGABYTES = 20;
/** Decoding takes four bytes for each pixel. */
const MAX_MEGAPIXELS = 50;
/** Larger pictures are scaled down to fit these sizes, for exports and for the terminal. */
const EXPORT_SIZE = [2560, 1440] as const;
const PREVIEW_SIZE = [400, 240] as const;
const JPEG_QUALITY = 88;
const [PNG_SIGNATURE, JPEG_SIGNATURE] = ['\x89PNG', '\xff\xd8\xff'];
const PNG_LAST_CHUNK = 'IEND';

/** The pictures that are still in use, by a hash of path and content, so that reloading a talk does not decode them again. */
const cache = new Map<string, WeakRef<LoadedPicture>>();

/** Reads a PNG, JPEG or SVG file. Throws an InputError if it is missing, damaged, too large or of another kind. */
export async function loadPicture(path: string, onWarning: WarningHandler): Promise<Picture> {
  const content = readPictureFile(path);
  const hash = createHash('sha256').update(path).update(content).digest('base64');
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
    // Skia accepts a PNG that is cut short, and leaves the missing rows blank.
    if (start.startsWith(PNG_SIGNATURE) && !content.includes(PNG_LAST_CHUNK))
      throw new InputError(`${path} is damaged.`);
    const image = await loadSkia()
      .loadImage(content)
      .catch(() => {
        throw new InputError(`${path} is damaged.`);
      });
    const size = sizeWithin(image, Math.min(image.width, EXPORT_SIZE[0]), EXPORT_SIZE[1]);
    return new LoadedPicture(size, image, () => content, start.startsWith(JPEG_SIGNATURE) ? 'jpeg' : 'png');
  }
  const svg = /^(<|\s|\xef\xbb|\xff\xfe|\xfe\xff)/.test(start) ? decodeText(content, path) : '';
  if (!/<(\w+:)?svg[\s>]/.test(svg)) throw new InputError(`${path} is not a PNG, JPEG or SVG file.`);
  for (const [, data] of svg.matchAll(/data:image\/(?:png|jpe?g|gif);base64,([^"']*)/g)) {
    checkPixelCount(Buffer.from(data.replace(/&#\w+;/g, ''), 'base64'), `a picture inside ${path}`);
  }
  await prepareSvgRasterizer();
  try {
    const size = sizeWithin(measureSvg(svg, path), ...EXPORT_SIZE);
    // Drawing at full size can take seconds, so it waits until an export needs it.
    const small = decodeImage(rasterizeSvg(svg, path, sizeWithin(size, ...PREVIEW_SIZE).width));
    return new LoadedPicture(
      size,
      small,
      () => rasterizeSvg(svg, path, size.width),
      'png',
      describeOmissions(svg, path),
    );
  } finally {
    // After an error, the pictures that are already loaded need a new instance.
    await prepareSvgRasterizer();
  }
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

function decodeImage(content: Buffer): Image {
  const image = new (loadSkia().Image)();
  image.src = content;
  return image;
}

/** Keeps only a preview of a picture in memory, and decodes the picture again when it is exported. */
class LoadedPicture implements Picture {
  readonly width: number;
  readonly height: number;
  readonly preview: Picture['preview'];
  private readonly background: string;
  /** Saves work when a picture is on several pages of one export. */
  private canvas: WeakRef<Canvas> | undefined;

  /** `image` may have any resolution. `readFullSize` returns a PNG or a JPEG that is at least as large as `size`. */
  constructor(
    size: PixelSize,
    image: Image,
    private readonly readFullSize: () => Buffer,
    private readonly format: 'png' | 'jpeg',
    readonly warnings: readonly string[] = [],
  ) {
    ({ width: this.width, height: this.height } = size);
    const small = sizeWithin(size, Math.min(size.width, PREVIEW_SIZE[0]), PREVIEW_SIZE[1]);
    this.background = format === 'jpeg' ? 'white' : chooseBackground(drawScaled(image, small, 'transparent'));
    this.preview = { ...small, data: Uint8Array.from(drawScaled(image, small, this.background).data()) };
  }

  toCanvasImage(): Canvas {
    const canvas = this.canvas?.deref() ?? drawScaled(decodeImage(this.readFullSize()), this, this.background);
    this.canvas = new WeakRef(canvas);
    return canvas;
  }

  /** Encodes the pixels afresh, which leaves out metadata such as where a photograph was taken. */
  toDataUrl(): string {
    const canvas = this.toCanvasImage();
    const content = this.format === 'jpeg' ? canvas.encodeSync('jpeg', JPEG_QUALITY) : canvas.encodeSync('png');
    return `data:image/${this.format};base64,${content.toString('base64')}`;
  }
}

function sizeWithin(size: PixelSize, maxWidth: number, maxHeight: number): PixelSize {
  const { width, height } = fitPicture(size, maxWidth, maxHeight);
  return { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(height)) };
}

function drawScaled(image: Image, { width, height }: PixelSize, background: string): Canvas {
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

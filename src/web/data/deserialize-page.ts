import { Grid } from '../../engine/world/grid.js';
import type { Level } from '../../formats/levels/level.js';
import type { Picture } from '../../formats/talks/picture.js';
import { createSetup, type Setup } from '../../run/setup.js';
import { deserializeAlgorithm } from './serialized-algorithm.js';
import {
  type PageData,
  type SerializedFont,
  type SerializedGrid,
  type SerializedPage,
  type SerializedSetup,
  type SerializedValue,
  SHARED_CONSTANTS,
} from './serialized-page.js';

/** Installs the page's embedded fonts, and rebuilds its data from the serialized form. */
export async function deserializePage({ data, grids, fonts }: SerializedPage): Promise<PageData> {
  const [decodedGrids] = await Promise.all([
    Promise.all(grids.map(deserializeGrid)),
    Promise.allSettled(fonts.map(installFont)),
  ]);
  const objects = [...SHARED_CONSTANTS];
  const loadingPictures: Promise<void>[] = [];
  const revive = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(revive);
    if (!(value instanceof Object)) return value;
    const packed = value as SerializedValue | { packed: undefined };
    if (packed.packed === 'number') return Number(packed.text);
    if (packed.packed === 'reference') return objects[packed.index];
    const object = {};
    objects.push(object);
    if (packed.packed === 'picture')
      loadingPictures.push(loadPicture(packed.url).then((picture) => void Object.assign(object, picture)));
    for (const [key, inner] of Object.entries(value)) Object.assign(object, { [key]: revive(inner) });
    return packed.packed === 'setup' ? deserializeSetup(object as SerializedSetup, decodedGrids[packed.grid]) : object;
  };
  const pageData = revive(data) as PageData;
  await Promise.all(loadingPictures);
  return pageData;
}

function loadPicture(url: string): Promise<Picture> {
  return new Promise((resolve, reject) => {
    const image = new Image();
    image.onload = () =>
      resolve({ width: image.width, height: image.height, toCanvasImage: () => image, toDataUrl: () => url });
    image.onerror = () => reject(new Error('a picture did not load'));
    image.src = url;
  });
}

function decodeBase64(base64: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
}

/** Adds an embedded font to the document. If the browser refuses it, the browser's own fonts are used. */
async function installFont({ family, bold, italic, data }: SerializedFont): Promise<void> {
  const face = new FontFace(family, decodeBase64(data), {
    weight: bold ? 'bold' : 'normal',
    style: italic ? 'italic' : 'normal',
  });
  document.fonts.add(await face.load());
}

async function deserializeGrid({ width, height, walls }: SerializedGrid): Promise<Grid> {
  const { readable, writable } = new DecompressionStream('deflate');
  const writer = writable.getWriter();
  const [buffer] = await Promise.all([
    new Response(readable).arrayBuffer(),
    writer.write(decodeBase64(walls)),
    writer.close(),
  ]);
  const bits = new Uint8Array(buffer);
  const grid = new Grid(width, height);
  for (let cell = 0; cell < grid.size; cell++) grid.walls[cell] = (bits[cell >> 3] >> (cell & 7)) & 1;
  return grid;
}

function deserializeSetup({ level: levelInfo, rules, algorithms, start, goals }: SerializedSetup, grid: Grid): Setup {
  const level: Level = { ...levelInfo, file: levelInfo.name, grid, start, goals, options: {}, warnings: [] };
  return createSetup(level, { ...rules, algorithms: algorithms.map(deserializeAlgorithm) });
}

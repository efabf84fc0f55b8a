import type { Level } from '../formats/level.js';
import { prepare, type Setup } from '../run/setup.js';
import { Grid } from '../world/grid.js';
import { algorithmOf } from './carried.js';
import {
  type Cargo,
  CONSTANTS,
  type Packed,
  type PackedFont,
  type PackedGrid,
  type PackedSetup,
  type Parcel,
} from './parcel.js';

/** Installs a parcel's fonts, and returns its cargo. */
export async function unpack({ cargo, grids, fonts }: Parcel): Promise<Cargo> {
  const [unpacked] = await Promise.all([Promise.all(grids.map(gridOf)), Promise.allSettled(fonts.map(install))]);
  const objects = [...CONSTANTS];
  const revive = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(revive);
    if (!(value instanceof Object)) return value;
    const packed = value as Packed | { packed: undefined };
    if (packed.packed === 'number') return Number(packed.text);
    if (packed.packed === 'again') return objects[packed.index];
    const object = {};
    objects.push(object);
    for (const [key, inner] of Object.entries(value)) Object.assign(object, { [key]: revive(inner) });
    return packed.packed === 'setup' ? setupOf(object as PackedSetup, unpacked[packed.grid]) : object;
  };
  return revive(cargo) as Cargo;
}

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
}

/** A browser may refuse a page's fonts, and then its own stand in. */
async function install({ family, bold, italic, data }: PackedFont): Promise<void> {
  const face = new FontFace(family, bytesOf(data), {
    weight: bold ? 'bold' : 'normal',
    style: italic ? 'italic' : 'normal',
  });
  document.fonts.add(await face.load());
}

async function gridOf({ width, height, walls }: PackedGrid): Promise<Grid> {
  const { readable, writable } = new DecompressionStream('deflate');
  const writer = writable.getWriter();
  const [buffer] = await Promise.all([
    new Response(readable).arrayBuffer(),
    writer.write(bytesOf(walls)),
    writer.close(),
  ]);
  const bits = new Uint8Array(buffer);
  const grid = new Grid(width, height);
  for (let cell = 0; cell < grid.size; cell++) grid.walls[cell] = (bits[cell >> 3] >> (cell & 7)) & 1;
  return grid;
}

function setupOf({ level: words, rules, algorithms, start, goals }: PackedSetup, grid: Grid): Setup {
  const level: Level = { ...words, file: words.name, grid, start, goals, options: {}, notes: [] };
  return prepare(level, { ...rules, algorithms: algorithms.map(algorithmOf) });
}

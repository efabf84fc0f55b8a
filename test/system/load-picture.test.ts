import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { loadPicture } from '../../src/system/pictures/load-picture.js';
import { scratchFolder } from '../support/process.js';

const [RED, BLUE, WHITE, BLACK] = [
  [255, 0, 0],
  [0, 0, 255],
  [255, 255, 255],
  [0, 0, 0],
];

function save(content, name = 'picture') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** Encodes a picture whose left and right halves have these colours. */
function halves(format, colours = ['red', 'blue'], [width, height] = [80, 40]) {
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  for (const [i, colour] of colours.entries()) {
    context.fillStyle = colour;
    context.fillRect((i * width) / 2, 0, width / 2, height);
  }
  return canvas.encodeSync(format);
}

const svg = (body) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 80 20">${body}</svg>`;
const load = (content, onWarning = expect.unreachable) => loadPicture(save(content), onWarning);

/** Returns the colours in the top left and bottom right of a picture, rounded to allow for JPEG. */
function corners({ preview: { data } }) {
  const colourAt = (offset) => [...data.subarray(offset, offset + 3)].map((value) => 255 * Math.round(value / 255));
  return [colourAt(0), colourAt(data.length - 4)];
}

test.each(['png', 'jpeg'])('a %s is recognised by its content, and is exported in the same format', async (format) => {
  const picture = await load(halves(format));
  expect([picture.width, picture.height, ...corners(picture)]).toEqual([80, 40, RED, BLUE]);
  const [type, data] = picture.toDataUrl().split(',');
  expect(type).toBe(`data:image/${format};base64`);
  expect(corners(await load(Buffer.from(data, 'base64')))).toEqual([RED, BLUE]);
});

test("a photograph is turned as its camera's metadata says, and the metadata is not exported", async () => {
  const jpeg = halves('jpeg');
  const exif = Buffer.from('ffe100224578696600004d4d002a00000008000101120003000000010006000000000000', 'hex');
  const picture = await load(Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]));
  expect([picture.width, picture.height, ...corners(picture)]).toEqual([40, 80, RED, BLUE]);
  expect(Buffer.from(picture.toDataUrl().split(',')[1], 'base64').includes('Exif')).toBe(false);
});

test('a large picture is scaled down', async () => {
  expect(await load(halves('png', undefined, [5120, 100]))).toMatchObject({ width: 2560, height: 50 });
});

test('transparent parts are white, unless the picture is white', async () => {
  expect(corners(await load(halves('png', ['black'])))).toEqual([BLACK, WHITE]);
  expect(corners(await load(halves('png', ['white'])))).toEqual([WHITE, BLACK]);
});

test('an SVG is drawn with its style sheet and its text', async () => {
  const picture = await load(
    svg('<style>.a{fill:red}</style><rect class="a" width="9" height="9"/><text x="70" y="24" fill="blue">██</text>'),
  );
  expect([picture.width, picture.height, ...corners(picture)]).toEqual([2560, 640, RED, BLUE]);
});

test('an SVG runs no script and reads no other file', async () => {
  const warnings = [];
  const script = `<script>document.querySelector('rect').setAttribute('fill', 'blue')</script>`;
  const image = `<image href="${save(halves('png'), 'other.png')}" x="40" width="40" height="20"/>`;
  const picture = await load(svg(`<rect width="40" height="20" fill="red"/>${script}${image}`), (w) =>
    warnings.push(w),
  );
  expect(corners(picture)).toEqual([RED, WHITE]);
  expect(picture.toDataUrl()).toMatch(/^data:image\/png/);
  expect(warnings).toEqual([expect.stringContaining('links to other files, which are not read')]);
});

test('a picture with too many pixels or bytes is refused without being decoded', async () => {
  const header = halves('png').subarray(0, 40);
  header.writeUInt32BE(30_000, 16);
  header.writeUInt32BE(20_000, 20);
  await expect(load(header)).rejects.toThrow('has 30,000 x 20,000 pixels, and the limit is 50 million');
  const embedded = svg(`<image href="data:image/png;base64,${header.toString('base64')}"/>`);
  await expect(load(embedded)).rejects.toThrow(/a picture inside .* has 30,000 x 20,000 pixels/);
  const path = save('');
  truncateSync(path, 21 * 2 ** 20);
  await expect(loadPicture(path)).rejects.toThrow('is over 20 MB');
});

test.each([
  ['an empty file', '', 'is not a PNG, JPEG or SVG file'],
  ['a PDF', '%PDF-1.4', 'is not a PNG, JPEG or SVG file'],
  ['a cut PNG', halves('png').subarray(0, 30), 'is damaged'],
  ['a PNG that is cut among its pixels', halves('png').subarray(0, -24), 'is damaged'],
  ['a cut JPEG', halves('jpeg').subarray(0, 30), 'is damaged'],
  ['an invalid SVG', svg('<g>'), 'cannot draw'],
])('%s is refused, and later pictures still load', async (name, content, message) => {
  await expect(load(content)).rejects.toThrow(message);
  expect(corners(await load(svg(`<title>${name}</title><rect width="9" height="9"/>`)))).toEqual([BLACK, WHITE]);
});

test('an SVG can still be exported after another has failed', async () => {
  const picture = await load(
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 80 2"><rect width="9" height="9"/></svg>',
  );
  await expect(load(svg('<g>'))).rejects.toThrow('cannot draw');
  expect(corners(await load(Buffer.from(picture.toDataUrl().split(',')[1], 'base64')))).toEqual([BLACK, WHITE]);
});

test('a folder is refused', async () => {
  await expect(loadPicture(scratchFolder())).rejects.toThrow('is not a file');
});

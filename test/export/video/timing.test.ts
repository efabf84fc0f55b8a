import { GifReader } from 'omggif';
import { expect, test } from 'vitest';
import { GifEncoder } from '../../../src/export/video/gif-encoder.js';
import { buildVideoTimeline } from '../../../src/export/video/video-timeline.js';

test('each frame of a GIF lasts until its end time, and rounding errors do not add up', () => {
  const encoder = new GifEncoder({ width: 1, height: 1 });
  for (const [i, seconds] of [1, 1.125, 1.25, 1.375, 4].entries())
    encoder.addFrame(Uint8Array.of(i, 0, 0, 255), seconds);
  const reader = new GifReader(encoder.end());
  const delays = Array.from({ length: reader.numFrames() }, (_, i) => reader.frameInfo(i).delay);
  expect(delays).toEqual([100, 13, 12, 13, 262]);
});

test('a video of several trials shows every position once, including the start of each trial', () => {
  const ends = [2, 1, 1].map((move, i) => ({ trial: i + 1, move }));
  const { snapshots } = buildVideoTimeline({ scene: { tickRate: 8 }, ends, end: ends[2] }, 60);
  expect(snapshots.map(({ at }) => `${at.trial}:${at.move}`).join(' ')).toBe('1:0 1:1 1:2 2:0 2:1 3:0 3:1');
});

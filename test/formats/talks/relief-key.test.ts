import { expect, test } from 'vitest';
import { parseScenes } from '../../../src/formats/talks/parse-scenes.js';

const entriesOf = (...lines) =>
  parseScenes(
    lines.map((text, index) => ({ text, index })),
    'a.talk',
  )[0].entries.map(({ key, value }) => [key, value]);

test('"relief" is a key of a scene, but an indented line that begins with it still continues a caption', () => {
  expect(entriesOf('level: jar', 'caption: What a', 'relief: yes')).toEqual([
    ['caption', 'What a'],
    ['relief', 'yes'],
  ]);
  expect(entriesOf('level: jar', 'caption: What a', '  relief: it is out.')).toEqual([
    ['caption', 'What a relief: it is out.'],
  ]);
});

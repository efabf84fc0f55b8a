import { expect, test } from 'vitest';
import { replayCommand } from '../../src/experiments/bench/replay-command.js';
import { parseLevelText } from '../../src/formats/levels/parse-level-text.js';
import { formatHeaderLines, formatOptionValue, rulesToFlags } from '../../src/formats/options/format-options.js';
import { DEFAULT_RULES, parseRunOption, RUN_OPTION_LIST } from '../../src/formats/options/run-options.js';
import { toRuleFields } from '../../src/formats/results/rule-columns.js';

const TIES = 'left,up,right,down,up-right,down-right,down-left,up-left';
const TEXTS = {
  algo: 'LSS,wLSS:w=4',
  lookahead: 'inf',
  heuristic: 'zero',
  moves: '8',
  ties: TIES,
  'cut-corners': 'yes',
  known: 'yes',
  sight: '3',
  trials: 'converge',
  'max-moves': '0',
  seed: '7',
};
const OPTIONS = Object.assign({}, ...Object.entries(TEXTS).map(([name, text]) => parseRunOption(name, text)));

test.each(Object.entries(TEXTS))('%s is written as it is read', (name, text) => {
  const option = RUN_OPTION_LIST.find((each) => each.name === name);
  expect(formatOptionValue(option, OPTIONS[option.key], 8)).toBe(text);
});

test('a header holds the options that belong to a level, and reads back the same', () => {
  const { options } = parseLevelText(`${formatHeaderLines(OPTIONS).join('\n')}\n\nS.G\n`, 'a.txt');
  const { maxMoves: _maxMoves, seed: _seed, algorithms, ...others } = OPTIONS;
  expect(options).toEqual({ ...others, algorithms: algorithms.map(({ id }) => expect.objectContaining({ id })) });
  expect(formatHeaderLines({ known: false, sight: 0, trials: 1 })).toEqual(['moves: 4']);
});

test('flags state the lookahead, the moves, and whatever is not at its default', () => {
  expect(rulesToFlags(DEFAULT_RULES).join(' ')).toBe('-k 1 --moves 4');
  expect(rulesToFlags(OPTIONS).join(' ')).toBe(
    `--algo LSS,wLSS:w=4 -k inf --heuristic zero --moves 8 --ties ${TIES} --cut-corners --known --sight 3 --trials converge --max-moves 0 --seed 7`,
  );
});

test.each([
  ['a.map', { moves: 8 }, '--moves 8'],
  ['a.txt', { cutCorners: true }, '--moves 4 --ties up,right,down,left --no-known'],
  ['a.txt', { moves: 8, ties: ['left'] }, `--moves 8 --no-cut-corners --ties ${TIES} --no-known`],
  ['a.map', OPTIONS, `--moves 8 --cut-corners --ties ${TIES} --known --max-moves 0`],
])('replay command %# states the rules that the file could not supply', (map, options, flags) => {
  const run = { map, case: 0, algorithm: 'LSS', lookahead: 1, ...toRuleFields({ ...DEFAULT_RULES, ...options }) };
  expect(replayCommand([run])).toBe(`rtsim play ${map} --algo LSS -k 1 ${flags}`);
});

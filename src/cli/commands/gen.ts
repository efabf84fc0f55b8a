import type { Command } from 'commander';
import { MAX_MAP_SIDE } from '../../engine/world/grid.js';
import { createSeededRandom } from '../../engine/world/random.js';
import {
  GENERATORS,
  type GeneratorKind,
  type LevelGenerator,
  resolveDimensions,
} from '../../experiments/generate/generators.js';
import { createLevelSource, formatLevel } from '../../formats/levels/format-level.js';
import { RUN_OPTIONS } from '../../formats/options/run-options.js';
import { parseChoice, parseDimensions, parseWholeNumber } from '../../formats/parse-values.js';
import { addExamples, type CliFlags, readFlag } from '../flags/flags.js';
import { createLevelWriter } from '../output/level-writer.js';

const KINDS = Object.keys(GENERATORS) as GeneratorKind[];

export function addGenCommand(program: Command): void {
  const command = program
    .command('gen')
    .description('generate a solvable level')
    .argument('<KIND>', KINDS.join(', '))
    .option('--width <N>', 'the width in cells')
    .option('--height <N>', "the height in cells; fixed for the paper's figures")
    .option('--size <WxH>', 'the width and height together')
    .option('--corridor <N>', "the width of a maze's corridors (default: 1), or of a room (default: 4)")
    .option('--seed <N>', 'the random seed (default: 1)')
    .option('--out <FILE>', 'the file to write (default: -, standard output)')
    .action(genCommand);
  addExamples(command, [
    'gen fig12 --width 40 | rtsim play - --algo LSS,aLSS',
    'gen maze --size 79x39 --corridor 4 --seed 7 --out maze.txt',
  ]);
}

async function genCommand(kindName: string, flags: CliFlags): Promise<void> {
  const kind = parseChoice('kind', kindName, KINDS);
  const { title, options, generate, defaultDimensions: adjustable }: LevelGenerator = GENERATORS[kind];
  const readDimension = (name: string): number | undefined =>
    readFlag(flags, name, (text) => parseWholeNumber(text, 1, MAX_MAP_SIDE));
  const size = readFlag(flags, 'size', (text) => parseDimensions(text, [1, 1], [MAX_MAP_SIDE, MAX_MAP_SIDE]));
  const shape = resolveDimensions(kind, {
    width: readDimension('width') ?? size?.[0],
    height: readDimension('height') ?? size?.[1],
    corridor: readDimension('corridor'),
  });
  const seed = readFlag(flags, 'seed', RUN_OPTIONS.seed.parse) ?? RUN_OPTIONS.seed.default;
  const writeLevel = createLevelWriter(readFlag(flags, 'out', String));

  const drawing = generate(shape, createSeededRandom(seed));
  const dimensionNames = (['width', 'height', 'corridor'] as const).filter((name) => name in adjustable);
  const comment = `rtsim gen ${kind} ${dimensionNames.map((name) => `--${name} ${shape[name]}`).join(' ')} --seed ${seed}`;
  writeLevel(
    formatLevel(
      createLevelSource({ name: `${title}, ${drawing.grid.width} x ${drawing.grid.height}`, options, comment }),
      drawing,
    ),
  );
}

import type { Command } from 'commander';
import { GENERATORS, type Generator, type Kind, shapeFor } from '../../design/generators.js';
import { formatLevel, sourceWith } from '../../formats/level-writer.js';
import { OPTION_READERS } from '../../formats/run-options.js';
import { oneOf, sizeOf, wholeNumber } from '../../formats/values.js';
import { rulesOf } from '../../run/setup.js';
import { MAX_SIDE } from '../../world/grid.js';
import { seededRandom } from '../../world/random.js';
import { addExamples, type Flags, flag } from '../flags.js';
import { levelOutput } from '../level-output.js';

const KINDS = Object.keys(GENERATORS) as Kind[];

export function addGen(program: Command): void {
  const command = program
    .command('gen')
    .description('make a solvable level')
    .argument('<KIND>', KINDS.join(', '))
    .option('--width <N>', 'in cells')
    .option('--height <N>', 'in cells; the two figures have their own')
    .option('--size <WxH>', 'both at once')
    .option('--corridor <N>', "the width of a maze's corridors (default: 1), or of a room (default: 4)")
    .option('--seed <N>', 'default: 1')
    .option('--out <FILE>', 'default: -, which is standard output')
    .action(gen);
  addExamples(command, [
    'gen fig12 --width 40 | rtsim play - --algo LSS,aLSS',
    'gen maze --size 79x39 --corridor 4 --seed 7 --out maze.txt',
  ]);
}

async function gen(word: string, flags: Flags): Promise<void> {
  const kind = oneOf('kind', word, KINDS);
  const { title, options, make, shape: adjustable }: Generator = GENERATORS[kind];
  const side = (name: string): number | undefined => flag(flags, name, (text) => wholeNumber(text, 1, MAX_SIDE));
  const size = flag(flags, 'size', (text) => sizeOf(text, [1, 1], [MAX_SIDE, MAX_SIDE]));
  const shape = shapeFor(kind, {
    width: side('width') ?? size?.[0],
    height: side('height') ?? size?.[1],
    corridor: side('corridor'),
  });
  const { seed } = rulesOf(flag(flags, 'seed', OPTION_READERS.seed) ?? {});
  const output = levelOutput(flag(flags, 'out', String));

  const drawing = make(shape, seededRandom(seed));
  const sides = (['width', 'height', 'corridor'] as const).filter((name) => name in adjustable);
  const comment = `rtsim gen ${kind} ${sides.map((name) => `--${name} ${shape[name]}`).join(' ')} --seed ${seed}`;
  output(
    formatLevel(
      sourceWith({ name: `${title}, ${drawing.grid.width} x ${drawing.grid.height}`, options, comment }),
      drawing,
    ),
  );
}

import type { Command } from 'commander';
import { addExamples, addRunFlags, type Flags, JOBS_HELP } from '../run-flags.js';

export function addHunt(program: Command): void {
  const command = program
    .command('hunt')
    .description('search for the level on which one algorithm loses most to another')
    .requiredOption('--worse <A>', 'the algorithm that is to do badly')
    .requiredOption('--than <B>', 'the one that is to do well')
    .option('--size <WxH>', 'width x height (default: 16x7)')
    .option('--from <LEVEL>', 'start from this level, with its size and rules')
    .option('--seconds <N>', 'how long to search (default: 20, or until the tries are done)')
    .option('--tries <N>', 'how many levels to try; with --seed, it repeats exactly')
    .option('--jobs <N>', JOBS_HELP)
    .option('--out <FILE>', 'default: -, which is standard output')
    .action(async (flags: Flags) => (await import('../hunting.js')).hunt(flags));
  addExamples(addRunFlags(command, ['algo']), [
    'hunt --worse aLSS --than LSS --size 16x7 --seconds 20 --out trap.txt',
    'hunt --worse daRTAA --than RTAA -k 4 --from fig12 --seed 3 --tries 100000',
  ]);
}

import type { Command } from 'commander';
import { addExamples, addRunFlags, algoOption, type Flags, JOBS_HELP } from '../run-flags.js';

export function addBench(program: Command): void {
  const command = program
    .command('bench')
    .description('run algorithms x lookaheads x cases on all cores, into a CSV file')
    .argument('<SOURCE...>', 'levels, Moving AI maps, scenarios, or folders of them')
    .requiredOption(
      '--out <FILE>',
      'the results, or - for standard output; the same command goes on with an unfinished file',
    )
    .addOption(algoOption("as for run (default: the paper's six)"))
    .option('-k, --lookahead <N[,N...]>', 'such as 1,16,inf (default: 1)')
    .option('--cases <N>', 'random pairs for each map (default: 100), or a sample of each scenario (default: all)')
    .option(
      '--maps <DIR>',
      "where scenarios' maps are, at any depth; it may be repeated",
      (folder, earlier?: string[]) => [...(earlier ?? []), folder],
    )
    .option('--paper', "the paper's maps, k = 1 to 512, 500 pairs, corners cut; other flags narrow it")
    .option('--jobs <N>', JOBS_HELP)
    .option('--shard <I/N>', 'do only part I of N, from 1')
    .action(async (args: string[], flags: Flags, self: Command) => {
      await (await import('../benching.js')).bench(args, self.getOptionValue('maps') ?? [], flags);
    });
  addExamples(addRunFlags(command, ['algo', 'lookahead', 'start', 'goal', 'trials']), [
    'bench levels --out levels.csv',
    'bench arena.map --algo RTAA,daRTAA -k 1,16,128 --cases 200 --out arena.csv',
    'bench scen --maps maps --cases 50 --out scen.csv',
    'bench maps --paper --shard 3/16 --out part3.csv',
  ]);
}

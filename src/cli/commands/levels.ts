import type { Command } from 'commander';
import { wrapText } from '../../render/text/text-width.js';
import { loadBundledLevels } from '../../system/files/load-level.js';
import { addExamples } from '../flags/flags.js';
import { printLines } from '../output/print.js';

export function addLevelsCommand(program: Command): void {
  addExamples(program.command('levels').description('list the bundled levels').action(levelsCommand), ['levels']);
}

function levelsCommand(): void {
  const all = [...loadBundledLevels()];
  const indent = Math.max(...all.map(([id]) => id.length)) + 2;
  const width = Math.max(30, (process.stdout.columns || 80) - indent - 1);
  for (const [id, { name, about, grid }] of all) {
    printLines(
      `${id.padEnd(indent)}${name} (${grid.width} x ${grid.height})`,
      ...wrapText(about, width).map((line) => ' '.repeat(indent) + line),
    );
  }
}

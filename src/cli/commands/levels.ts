import type { Command } from 'commander';
import { bundledLevels } from '../../files/levels.js';
import { wrap } from '../../view/text-layout.js';
import { addExamples } from '../flags.js';
import { print } from '../output.js';

export function addLevels(program: Command): void {
  addExamples(program.command('levels').description('list the bundled levels').action(levels), ['levels']);
}

function levels(): void {
  const all = [...bundledLevels()];
  const indent = Math.max(...all.map(([id]) => id.length)) + 2;
  const width = Math.max(30, (process.stdout.columns || 80) - indent - 1);
  for (const [id, { name, about, grid }] of all) {
    print(
      `${id.padEnd(indent)}${name} (${grid.width} x ${grid.height})`,
      ...wrap(about, width).map((line) => ' '.repeat(indent) + line),
    );
  }
}

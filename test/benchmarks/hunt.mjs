// The ratios that 20 seconds of hunting reach on 16 × 7, for three seeds.
import { execFileSync } from 'node:child_process';
import { MAIN, printMachine } from './support.mjs';

printMachine();
for (const [worse, than] of [
  ['aLSS', 'LSS'],
  ['daLSS', 'LSS'],
  ['LSS', 'daLSS'],
]) {
  const ratios = ['1', '2', '3'].map((seed) => {
    const args = [MAIN, 'hunt', '--worse', worse, '--than', than, '--ties', 'up,down,right,left', '--seed', seed];
    return /costs ([\d.]+) times/.exec(
      execFileSync(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] }),
    )[1];
  });
  console.log(`${worse} against ${than}: ${ratios.join(', ')}`);
}

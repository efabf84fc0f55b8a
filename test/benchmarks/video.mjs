// The time that it takes to make a 30-second film of a race on a game map, as a share of the film's own length.
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { mapFile } from './maps.mjs';
import { MAIN, milliseconds, printMachine, scratchFolder } from './support.mjs';

const SECONDS = 30;
const race = [mapFile('dao/brc202d'), '--algo', 'RTAA,daRTAA', '-k', '16', '--figure', '--seconds', String(SECONDS)];

printMachine();
for (const name of ['race.gif', 'race.mp4']) {
  const out = join(scratchFolder(), name);
  const ms = milliseconds(() =>
    execFileSync(process.execPath, [MAIN, 'record', ...race, '--out', out], { stdio: 'ignore' }),
  );
  console.log(
    `${name}: ${(ms / 1000).toFixed(1)} s, ${(ms / 1000 / SECONDS).toFixed(2)} of its length, ${Math.round(statSync(out).size / 1000)} KB`,
  );
}

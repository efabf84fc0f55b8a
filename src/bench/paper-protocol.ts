import { nameFromFile } from '../formats/level.js';

// Section 7 of the paper.

export const PAPER_ALGORITHMS = ['LSS', 'aLSS', 'daLSS', 'RTAA', 'aRTAA', 'daRTAA'];
export const PAPER_LOOKAHEADS = [1, 2, 4, 8, 16, 32, 64, 128, 256, 512];
export const PAPER_CASES = 500;

/** The paper's maps, by the set of the Moving AI benchmarks that has them. */
export const PAPER_MAPS = {
  dao: ['brc202d', 'orz702d', 'orz900d', 'ost000a', 'ost000t', 'ost100d'],
  sc1: ['ArcticStation', 'Enigma', 'Inferno', 'JungleSiege', 'Ramparts', 'WheelofWar'],
  mazes: ['maze512-4-0', 'maze512-8-0', 'maze512-16-0', 'maze512-32-0'],
};

export const MAP_SOURCE = 'https://movingai.com/benchmarks/grids.html';

export function isMapNamed(file: string, name: string): boolean {
  return /\.map$/i.test(file) && nameFromFile(file).toLowerCase() === name.toLowerCase();
}

/** Which of the paper's tables a map counts towards, if any. */
export function paperSetOf(file: string): 'games' | 'mazes' | undefined {
  const found = Object.entries(PAPER_MAPS).find(([, names]) => names.some((name) => isMapNamed(file, name)));
  return found && (found[0] === 'mazes' ? 'mazes' : 'games');
}

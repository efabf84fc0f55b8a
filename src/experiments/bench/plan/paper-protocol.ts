import { levelNameFromPath } from '../../../formats/levels/level.js';

// The experimental setup of Section 7 of the paper.

export const PAPER_ALGORITHMS = ['LSS', 'aLSS', 'daLSS', 'RTAA', 'aRTAA', 'daRTAA'];
export const PAPER_LOOKAHEADS = [1, 2, 4, 8, 16, 32, 64, 128, 256, 512];
export const PAPER_CASES = 500;

/** The paper's maps, grouped by the Moving AI benchmark set that contains them. */
export const PAPER_MAPS = {
  dao: ['brc202d', 'orz702d', 'orz900d', 'ost000a', 'ost000t', 'ost100d'],
  sc1: ['ArcticStation', 'Enigma', 'Inferno', 'JungleSiege', 'Ramparts', 'WheelofWar'],
  mazes: ['maze512-4-0', 'maze512-8-0', 'maze512-16-0', 'maze512-32-0'],
};

export const MOVING_AI_URL = 'https://movingai.com/benchmarks/grids.html';

export function isMapNamed(file: string, name: string): boolean {
  return /\.map$/i.test(file) && levelNameFromPath(file).toLowerCase() === name.toLowerCase();
}

/** Whether a file is one of the paper's game maps or one of its mazes. Undefined for any other map. */
export function findPaperMapSet(file: string): 'games' | 'mazes' | undefined {
  const found = Object.entries(PAPER_MAPS).find(([, names]) => names.some((name) => isMapNamed(file, name)));
  return found && (found[0] === 'mazes' ? 'mazes' : 'games');
}

import { levelNameFromPath } from '../../../formats/levels/level.js';

/** Counts distinct maps. A map counts once, even if several scenarios or paths refer to it. */
export function countMaps(maps: readonly { readonly name: string; readonly id: string | undefined }[]): number {
  return new Set(maps.map(({ name, id }) => (id ? `${id} ${levelNameFromPath(name)}` : name))).size;
}

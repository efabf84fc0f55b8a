import { nameFromFile } from '../formats/level.js';

/** A map counts once, however many scenarios lead to it, and by whichever paths. */
export function countMaps(maps: readonly { readonly name: string; readonly id: string | undefined }[]): number {
  return new Set(maps.map(({ name, id }) => (id ? `${id} ${nameFromFile(name)}` : name))).size;
}

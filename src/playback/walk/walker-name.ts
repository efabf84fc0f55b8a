// The lengths of the two lists are coprime, so every pair of words is used before any is repeated.

const ADJECTIVES = `brave calm eager gentle jolly keen lucky merry nimble proud quick sunny witty bold clever daring
  fuzzy grand happy kind lively mighty noble plucky quiet rosy steady swift tidy vivid wise`.split(/\s+/);

const ANIMALS = `otter heron lynx panda robin tapir walrus yak zebra badger crane dingo egret ferret gecko hare ibis
  jaguar koala lemur marten newt orca puffin quail raven seal tiger vole wombat bison finch`.split(/\s+/);

/** Returns a unique name, such as "brave otter", for the person who joined a room at this index, counted from 0. */
export function walkerName(joinIndex: number): string {
  const repeat = Math.floor(joinIndex / (ADJECTIVES.length * ANIMALS.length));
  return `${ADJECTIVES[joinIndex % ADJECTIVES.length]} ${ANIMALS[joinIndex % ANIMALS.length]}${repeat > 0 ? ` ${repeat + 1}` : ''}`;
}

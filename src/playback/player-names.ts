// The two counts share no factor, so no name comes again before every pair has been used.

const ADJECTIVES = `brave calm eager gentle jolly keen lucky merry nimble proud quick sunny witty bold clever daring
  fuzzy grand happy kind lively mighty noble plucky quiet rosy steady swift tidy vivid wise`.split(/\s+/);

const ANIMALS = `otter heron lynx panda robin tapir walrus yak zebra badger crane dingo egret ferret gecko hare ibis
  jaguar koala lemur marten newt orca puffin quail raven seal tiger vole wombat bison finch`.split(/\s+/);

/** The name of the player who came at this place, from 0. No two places have the same. */
export function playerName(place: number): string {
  const lap = Math.floor(place / (ADJECTIVES.length * ANIMALS.length));
  return `${ADJECTIVES[place % ADJECTIVES.length]} ${ANIMALS[place % ANIMALS.length]}${lap > 0 ? ` ${lap + 1}` : ''}`;
}

const MAX_MOVES_PER_CELL = 1000;
const limitedClasses = new WeakSet();

/**
 * Makes every agent of this class throw if it circles, unless the test has set a move limit of its own. Vitest cannot
 * interrupt a synchronous loop, so such an agent would otherwise hang the whole suite.
 */
export function limitMoves(Agent) {
  if (limitedClasses.has(Agent)) return;
  limitedClasses.add(Agent);
  const { updateStatus } = Agent.prototype;
  Agent.prototype.updateStatus = function () {
    const { moves } = this.progress;
    if (this.maxMoves === Infinity && moves > MAX_MOVES_PER_CELL * this.terrain.grid.size) {
      throw new Error(`${this.algorithm.id} is still moving after ${moves} moves. If that is right, set a move limit.`);
    }
    updateStatus.call(this);
  };
}

import { Agent } from '../../src/engine/search/agent.js';

// Vitest cannot interrupt a synchronous loop, so an agent that circles would hang the whole suite. This file makes
// the agent throw instead, unless the test has set a move limit of its own.

const MAX_MOVES_PER_CELL = 1000;

const { updateStatus } = Agent.prototype;

Agent.prototype.updateStatus = function () {
  const { moves } = this.progress;
  if (this.maxMoves === Infinity && moves > MAX_MOVES_PER_CELL * this.terrain.grid.size) {
    throw new Error(`${this.algorithm.id} is still moving after ${moves} moves. If that is right, set a move limit.`);
  }
  updateStatus.call(this);
};

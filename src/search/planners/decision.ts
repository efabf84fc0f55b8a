import { type Cell, NO_CELL } from '../../world/grid.js';
import type { Episode } from '../episode.js';
import type { Lookahead } from '../lookahead/lookahead.js';
import type { Account, Words } from '../planner.js';
import { selectBest, selectLeastChanged, selectUnmarked } from '../selection.js';

/** The values behind one lookahead's choice, and the sentences that they make. Costs are exact. */
export class Decision implements Account {
  readonly from: Cell;
  readonly routine: string | undefined;
  private readonly chosenF: number;
  private readonly chosenDelta: number;
  /** The first in Open. The selection rule has overruled it when it is not the chosen cell. */
  private readonly best: Cell;
  private readonly bestF: number;
  private readonly bestDelta: number;
  /** Whether Open is in the paper's order, so that the first in it has the best f. */
  private readonly byF: boolean;
  /** Another cell of Open with the best f, or NO_CELL. */
  private readonly rival: Cell;
  /** Whether that cell has the same g too, which leaves the tie order to decide. */
  private readonly rivalHasSameG: boolean;
  /** h of the cell that the episode started from. */
  private readonly oldH: number;
  private readonly newH: number;
  /** How many other cells had their h raised, and lowered. */
  private readonly raised: number;
  private readonly lowered: number;

  constructor(
    search: Lookahead,
    private readonly chosen: Cell,
    private readonly select: (episode: Episode) => Cell,
    private readonly weight: number,
  ) {
    const { current, best } = search;
    this.from = current;
    this.chosenF = search.f(chosen);
    this.chosenDelta = search.delta(chosen);
    this.best = best;
    this.bestF = search.f(best);
    this.bestDelta = search.delta(best);
    this.byF = search.ordersByF;
    this.rival = rivalOf(search);
    this.rivalHasSameG = this.rival !== NO_CELL && search.g(this.rival) === search.g(best);
    this.oldH = search.f(current);
    this.newH = search.h(current);
    this.raised = this.lowered = 0;
    for (let i = 1; i < search.closedCount; i++) {
      const change = search.learned(search.closed(i));
      if (change > 0) this.raised++;
      if (change < 0) this.lowered++;
    }
    const changed = this.newH !== this.oldH || this.raised + this.lowered > 0;
    this.routine = chosen === best && !changed ? 'Nothing to learn' : undefined;
  }

  get overrules(): boolean {
    return this.chosen !== this.best;
  }

  reason(words: Words): string {
    return this.overrules ? this.whyNotBest(words) : this.whyBest(words);
  }

  lesson({ name, cost, count, number }: Words): string {
    const { from, oldH, newH, raised, lowered, weight } = this;
    const here = newH === oldH ? '' : `h(${name(from)}) ${cost(oldH)}→${cost(newH)}`;
    const cells = (many: number): string => (here ? `${number(many)} more` : count(many, 'cell'));
    const others = [raised > 0 && `rises in ${cells(raised)}`, lowered > 0 && `falls in ${cells(lowered)}`];
    const elsewhere = raised + lowered > 0 && `h ${others.filter(Boolean).join(' and ')}`;
    const changes = [here, elsewhere].filter(Boolean).join(', and ');
    return changes && `${changes}${weight > 1 ? `, counting each move ×${weight}` : ''}.`;
  }

  private whyBest({ cell, cost }: Words): string {
    const { chosenDelta, bestF, select } = this;
    const chosen = cell(this.chosen);
    const tieBreak = this.rivalHasSameG ? 'the tie order' : 'the larger g';
    const plain = !this.byF
      ? `${chosen} (f=${cost(bestF)}) is first in its order.`
      : this.rival === NO_CELL
        ? `${chosen} has the best f, ${cost(bestF)}.`
        : `${chosen} and ${cell(this.rival)} tie at f=${cost(bestF)}; ${tieBreak} takes ${chosen}.`;
    if (chosenDelta <= 0 || select === selectBest) return plain;
    if (select === selectUnmarked) return `all of Open is marked, and ${plain}`;
    if (select !== selectLeastChanged) return plain;
    return `no cell has less Δ than ${chosen} (${cost(chosenDelta)}), and ${plain}`;
  }

  private whyNotBest({ cell, cost }: Words): string {
    const { chosenF, chosenDelta, bestF, bestDelta, select } = this;
    const [chosen, best] = [cell(this.chosen), cell(this.best)];
    const tied = this.byF && chosenF === bestF;
    const lead = this.byF ? `${best} has the best f, ${cost(bestF)}` : `${best} is first in its order`;
    const facts = tied ? `${best} and ${chosen} tie at f=${cost(bestF)}` : lead;
    const outcome = tied ? chosen : `${chosen} (f=${cost(chosenF)})`;
    if (select !== selectUnmarked && select !== selectLeastChanged) return `${facts}, but its rule takes ${outcome}.`;
    if (chosenDelta === 0) return `${facts}, but ${tied ? best : 'it'} is marked, so it takes ${outcome}.`;
    return `${facts}, but ${chosen} has changed least (Δ=${cost(chosenDelta)}, not ${cost(bestDelta)}), so it takes ${outcome}.`;
  }
}

function rivalOf(search: Lookahead): Cell {
  const { best, openCount } = search;
  const bestF = search.f(best);
  let rival = NO_CELL;
  for (let i = 0; i < openCount; i++) {
    const cell = search.open(i);
    if (cell === best || search.f(cell) !== bestF) continue;
    if (rival === NO_CELL || search.g(cell) > search.g(rival)) rival = cell;
  }
  return rival;
}

export function describeExpansion(search: Lookahead, k: number, { cell, cost, number }: Words): string {
  const { closedCount, openCount, best } = search;
  const last = search.closed(closedCount - 1);
  const values = `g=${cost(search.g(last))} h=${cost(search.h(last))} f=${cost(search.f(last))}`;
  const next = `${search.ordersByF ? 'Best' : 'First'} of ${number(openCount)} in Open: ${cell(best)}, f=${cost(search.f(best))}.`;
  return `Expand ${number(closedCount)}${k < Infinity ? ` of ${k}` : ''}: ${cell(last)}, ${values}. ${next}`;
}

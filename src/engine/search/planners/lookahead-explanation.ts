import { type Cell, NO_CELL } from '../../world/grid.js';
import type { Episode } from '../episode.js';
import type { Lookahead } from '../lookahead/lookahead.js';
import type { Explanation, Formatter } from '../planner.js';
import { selectBest, selectLeastChanged, selectUnmarked } from '../selection.js';

/**
 * Explains one episode of a lookahead planner. It copies the values behind the choice, as exact costs, and builds the
 * log's sentences from them.
 */
export class LookaheadExplanation implements Explanation {
  readonly from: Cell;
  readonly routineLabel: string | undefined;
  private readonly chosenF: number;
  private readonly chosenDelta: number;
  /** The first cell in Open. If it is not the chosen cell, the selection rule overruled it. */
  private readonly best: Cell;
  private readonly bestF: number;
  private readonly bestDelta: number;
  /** Whether Open is ordered by f, as in the paper, so that its first cell has the best f. */
  private readonly ordersByF: boolean;
  /** Another cell of Open with the best f, or NO_CELL. */
  private readonly tiedCell: Cell;
  /** Whether the tied cell also has the same g, in which case the tie order decided. */
  private readonly tiedCellHasSameG: boolean;
  /** The h of the episode's starting cell, before and after learning. */
  private readonly oldH: number;
  private readonly newH: number;
  /** The numbers of other cells whose h was raised and lowered. */
  private readonly raisedCount: number;
  private readonly loweredCount: number;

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
    this.ordersByF = search.ordersByF;
    this.tiedCell = findTiedCell(search);
    this.tiedCellHasSameG = this.tiedCell !== NO_CELL && search.g(this.tiedCell) === search.g(best);
    this.oldH = search.f(current);
    this.newH = search.h(current);
    this.raisedCount = this.loweredCount = 0;
    for (let i = 1; i < search.closedCount; i++) {
      const change = search.changeInH(search.closed(i));
      if (change > 0) this.raisedCount++;
      if (change < 0) this.loweredCount++;
    }
    const changed = this.newH !== this.oldH || this.raisedCount + this.loweredCount > 0;
    this.routineLabel = chosen === best && !changed ? 'Nothing to learn' : undefined;
  }

  get overrules(): boolean {
    return this.chosen !== this.best;
  }

  describeChoice(formatter: Formatter): string {
    return this.overrules ? this.describeOverrule(formatter) : this.describeBestChoice(formatter);
  }

  describeLearning({ name, cost, count, number }: Formatter): string {
    const { from, oldH, newH, raisedCount, loweredCount, weight } = this;
    const here = newH === oldH ? '' : `h(${name(from)}) ${cost(oldH)}→${cost(newH)}`;
    const cells = (cellCount: number): string => (here ? `${number(cellCount)} more` : count(cellCount, 'cell'));
    const others = [
      raisedCount > 0 && `rises in ${cells(raisedCount)}`,
      loweredCount > 0 && `falls in ${cells(loweredCount)}`,
    ];
    const elsewhere = raisedCount + loweredCount > 0 && `h ${others.filter(Boolean).join(' and ')}`;
    const changes = [here, elsewhere].filter(Boolean).join(', and ');
    return changes && `${changes}${weight > 1 ? `, counting each move ×${weight}` : ''}.`;
  }

  private describeBestChoice({ cell, cost }: Formatter): string {
    const { chosenDelta, bestF, select } = this;
    const chosen = cell(this.chosen);
    const tieBreak = this.tiedCellHasSameG ? 'the tie order' : 'the larger g';
    const basicReason = !this.ordersByF
      ? `${chosen} (f=${cost(bestF)}) is first in the expansion order.`
      : this.tiedCell === NO_CELL
        ? `${chosen} has the best f, ${cost(bestF)}.`
        : `${chosen} and ${cell(this.tiedCell)} tie at f=${cost(bestF)}; ${tieBreak} takes ${chosen}.`;
    if (chosenDelta <= 0 || select === selectBest) return basicReason;
    if (select === selectUnmarked) return `all of Open is marked, and ${basicReason}`;
    if (select !== selectLeastChanged) return basicReason;
    return `no cell has a smaller Δ than ${chosen} (${cost(chosenDelta)}), and ${basicReason}`;
  }

  private describeOverrule({ cell, cost }: Formatter): string {
    const { chosenF, chosenDelta, bestF, bestDelta, select } = this;
    const [chosen, best] = [cell(this.chosen), cell(this.best)];
    const tied = this.ordersByF && chosenF === bestF;
    const lead = this.ordersByF ? `${best} has the best f, ${cost(bestF)}` : `${best} is first in the expansion order`;
    const facts = tied ? `${best} and ${chosen} tie at f=${cost(bestF)}` : lead;
    const outcome = tied ? chosen : `${chosen} (f=${cost(chosenF)})`;
    if (select !== selectUnmarked && select !== selectLeastChanged) return `${facts}, but its rule takes ${outcome}.`;
    if (chosenDelta === 0) return `${facts}, but ${tied ? best : 'it'} is marked, so it takes ${outcome}.`;
    return `${facts}, but ${chosen} has changed least (Δ=${cost(chosenDelta)}, not ${cost(bestDelta)}), so it takes ${outcome}.`;
  }
}

/**
 * Returns another cell of Open with the same f as the best, preferring the largest g. Returns NO_CELL if there is none.
 */
function findTiedCell(search: Lookahead): Cell {
  const { best, openCount } = search;
  const bestF = search.f(best);
  let tiedCell = NO_CELL;
  for (let i = 0; i < openCount; i++) {
    const cell = search.open(i);
    if (cell === best || search.f(cell) !== bestF) continue;
    if (tiedCell === NO_CELL || search.g(cell) > search.g(tiedCell)) tiedCell = cell;
  }
  return tiedCell;
}

/** Describes the lookahead's latest expansion, for the log. */
export function describeExpansion(search: Lookahead, k: number, { cell, cost, number }: Formatter): string {
  const { closedCount, openCount, best } = search;
  const last = search.closed(closedCount - 1);
  const values = `g=${cost(search.g(last))} h=${cost(search.h(last))} f=${cost(search.f(last))}`;
  const next = `${search.ordersByF ? 'Best' : 'First'} of ${number(openCount)} in Open: ${cell(best)}, f=${cost(search.f(best))}.`;
  return `Expand ${number(closedCount)}${k < Infinity ? ` of ${k}` : ''}: ${cell(last)}, ${values}. ${next}`;
}

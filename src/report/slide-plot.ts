import { readResults } from '../files/results.js';
import { InputError, type OnNote, placed, quote, unknown, within } from '../formats/input-error.js';
import type { ResultRow } from '../formats/results.js';
import { readLookahead } from '../formats/run-options.js';
import { type Entry, entryOf, type PlotScript, readEntry } from '../formats/talk-script.js';
import { listOf } from '../formats/values.js';
import type { Plot } from '../picture/plot.js';
import { findAlgorithm } from '../search/algorithms.js';
import { analyse } from './analysis.js';
import { plotsOf } from './plots.js';
import { Tally } from './tally.js';

const USUAL_PLOT = 'cost-by-lookahead';

/** Keeps the rows whose value in one column is among those that a key lists. */
class Filter {
  private readonly wanted: readonly string[];
  private readonly seen = new Set<string>();

  constructor(
    private readonly entry: Entry,
    read: (text: string) => string,
    private readonly column: (row: ResultRow) => string,
  ) {
    this.wanted = readEntry(entry, (text) => listOf(text).map(read));
  }

  keeps(row: ResultRow): boolean {
    const value = this.column(row);
    this.seen.add(value);
    return this.wanted.includes(value);
  }

  checkAllWereSeen(): void {
    const { entry, seen } = this;
    const missing = this.wanted.find((value) => !seen.has(value));
    if (missing) throw new InputError(`${entry.place}: in these results, ${unknown(entry.key, missing, [...seen])}`);
  }
}

/** The plot of a report that a talk asks for. `paths` are where its results files are. */
export async function plotFor({ entries, place }: PlotScript, paths: readonly string[], onNote: OnNote): Promise<Plot> {
  const [results, algo, lookahead, baseline, name] = ['results', 'algo', 'lookahead', 'baseline', 'plot'].map((key) =>
    entryOf(entries, key),
  );
  const filters = [
    algo &&
      new Filter(
        algo,
        (text) => findAlgorithm(text)?.id ?? text,
        (row) => row.algorithm,
      ),
    lookahead &&
      new Filter(
        lookahead,
        (text) => `${readLookahead(text)}`,
        (row) => `${row.lookahead}`,
      ),
  ].filter((filter) => filter !== undefined);
  const tally = new Tally();
  for (const path of paths) {
    const add = (row: ResultRow): void => {
      // Every filter is to see every row.
      if (filters.filter((filter) => !filter.keeps(row)).length === 0) tally.add(row, path);
    };
    await readResults(path, add, { onNote }).catch((error: unknown) => {
      throw placed(results?.place ?? place, error);
    });
  }
  for (const filter of filters) filter.checkAllWereSeen();
  const plots =
    tally.maps.size === 0 ? [] : within(baseline?.place ?? place, () => plotsOf(analyse(tally, baseline?.value)));
  if (plots.length === 0) throw new InputError(`${place}: there is nothing to plot in ${paths.join(', ')}.`);
  return within(name?.place ?? place, () => choose(plots, name?.value ?? USUAL_PLOT));
}

/** By its id, which may do without the name of its set of maps if there is just one. */
function choose(plots: readonly Plot[], name: string): Plot {
  const fits = plots.filter(({ id }) =>
    [id, id.replace(/^\w+-/, '')].some((each) => each.toLowerCase() === name.toLowerCase()),
  );
  const ids = (fits.length > 0 ? fits : plots).map(({ id }) => id);
  if (fits.length === 0) throw new InputError(unknown('plot', name, ids));
  if (fits.length > 1) throw new InputError(`${quote(name)} could be ${ids.join(' or ')}. Give one as "plot:".`);
  return fits[0];
}

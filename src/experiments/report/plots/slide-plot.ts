import { findBuiltInAlgorithm } from '../../../engine/search/algorithms.js';
import {
  InputError,
  prefixError,
  quote,
  unknownChoiceMessage,
  type WarningHandler,
  withErrorPrefix,
} from '../../../formats/input-error.js';
import { parseLookahead } from '../../../formats/options/run-options.js';
import { parseList } from '../../../formats/parse-values.js';
import type { Plot } from '../../../formats/results/plot-data.js';
import type { ResultRow } from '../../../formats/results/result-row.js';
import {
  findScriptEntry,
  type PlotScript,
  parseScriptEntry,
  type ScriptEntry,
} from '../../../formats/talks/talk-script.js';
import { readResults } from '../../../system/files/read-results.js';
import { analyseResults } from '../analysis/analysis.js';
import { ResultsTally } from '../tally/results-tally.js';
import { buildReportPlots } from './report-plots.js';

const DEFAULT_PLOT_ID = 'cost-by-lookahead';

/** Accepts the rows whose value in one column is among those listed by a key of the slide, such as `algo`. */
class RowFilter {
  private readonly wanted: readonly string[];
  private readonly seen = new Set<string>();

  constructor(
    private readonly entry: ScriptEntry,
    read: (text: string) => string,
    private readonly column: (row: ResultRow) => string,
  ) {
    this.wanted = parseScriptEntry(entry, (text) => parseList(text).map(read));
  }

  accepts(row: ResultRow): boolean {
    const value = this.column(row);
    this.seen.add(value);
    return this.wanted.includes(value);
  }

  /** Throws if a listed value occurred in none of the rows. */
  checkAllWereSeen(): void {
    const { entry, seen } = this;
    const missing = this.wanted.find((value) => !seen.has(value));
    if (missing)
      throw new InputError(`${entry.place}: in these results, ${unknownChoiceMessage(entry.key, missing, [...seen])}`);
  }
}

/** Builds the report plot that a slide asks for, from the results files at `paths`. */
export async function loadSlidePlot(
  { entries, place }: PlotScript,
  paths: readonly string[],
  onWarning: WarningHandler,
): Promise<Plot> {
  const [results, algo, lookahead, baseline, name] = ['results', 'algo', 'lookahead', 'baseline', 'plot'].map((key) =>
    findScriptEntry(entries, key),
  );
  const filters = [
    algo &&
      new RowFilter(
        algo,
        (text) => findBuiltInAlgorithm(text)?.id ?? text,
        (row) => row.algorithm,
      ),
    lookahead &&
      new RowFilter(
        lookahead,
        (text) => `${parseLookahead(text)}`,
        (row) => `${row.lookahead}`,
      ),
  ].filter((filter) => filter !== undefined);
  const tally = new ResultsTally();
  for (const path of paths) {
    const add = (row: ResultRow): void => {
      // Do not stop at the first filter that rejects the row: each filter must record every value that occurs.
      if (filters.filter((filter) => !filter.accepts(row)).length === 0) tally.add(row, path);
    };
    await readResults(path, add, { onWarning }).catch((error: unknown) => {
      throw prefixError(results?.place ?? place, error);
    });
  }
  for (const filter of filters) filter.checkAllWereSeen();
  const plots =
    tally.maps.size === 0
      ? []
      : withErrorPrefix(baseline?.place ?? place, () => buildReportPlots(analyseResults(tally, baseline?.value)));
  if (plots.length === 0) throw new InputError(`${place}: there is nothing to plot in ${paths.join(', ')}.`);
  return withErrorPrefix(name?.place ?? place, () => findPlot(plots, name?.value ?? DEFAULT_PLOT_ID));
}

/** Finds a plot by its id. The prefix that names the map set can be left out if that is unambiguous. */
function findPlot(plots: readonly Plot[], name: string): Plot {
  const matches = plots.filter(({ id }) =>
    [id, id.replace(/^\w+-/, '')].some((each) => each.toLowerCase() === name.toLowerCase()),
  );
  const ids = (matches.length > 0 ? matches : plots).map(({ id }) => id);
  if (matches.length === 0) throw new InputError(unknownChoiceMessage('plot', name, ids));
  if (matches.length > 1) throw new InputError(`${quote(name)} could be ${ids.join(' or ')}. Give one as "plot:".`);
  return matches[0];
}

// The rules after the paper (docs/later-algorithms.md), written plainly and with no thought for speed. It shares nothing
// with src/.
import { OFFSETS, xy } from './paper.js';

const [STRAIGHT, DIAGONAL] = [470832, 665857];
const shifted = (s, [dx, dy]) => `${xy(s)[0] + dx},${xy(s)[1] + dy}`;
const cost = (s, t) => (xy(s)[0] !== xy(t)[0] && xy(s)[1] !== xy(t)[1] ? DIAGONAL : STRAIGHT);

/** The first item with the least key. Keys are lists, compared item by item. */
function least(items, key) {
  const before = (a, b) => a.map((value, i) => (value === b[i] ? 0 : value - b[i])).find(Boolean) < 0;
  return items.reduce((best, item) => (before(key(item), key(best)) ? item : best));
}

/** Whether the line from (0, 0) to (dx, dy) passes through the inside of the cell (x, y). It uses whole numbers only. */
function crosses(dx, dy, x, y) {
  const isBetween = (c, d) => c >= Math.min(0, d) && c <= Math.max(0, d);
  if (!isBetween(x, dx) || !isBetween(y, dy)) return false;
  const sides = [-1, 1].flatMap((i) => [-1, 1].map((j) => Math.sign(dx * (2 * y + j) - dy * (2 * x + i))));
  return sides.includes(1) && sides.includes(-1);
}

/** The cells of a drawing that are in sight of one, each as "x,y". */
export function inSight(rows, from, sight) {
  const cells = rows.flatMap((row, y) => [...row].map((glyph, x) => [x - from[0], y - from[1], glyph]));
  const walls = cells.filter(([, , glyph]) => glyph === '#');
  return cells
    .filter(([dx, dy]) => dx * dx + dy * dy <= sight * (sight + 1))
    .filter(([dx, dy]) => !walls.some(([x, y]) => (x !== dx || y !== dy) && crosses(dx, dy, x, y)))
    .map(([dx, dy]) => `${from[0] + dx},${from[1] + dy}`);
}

/** Runs trials on a solvable drawing. Each gives its path and expansions. */
export function laterAlgorithmTrials(rows, flags, w, trials) {
  const { algo } = flags;
  const cells = rows.flatMap((row, y) => [...row].map((_, x) => `${x},${y}`));
  const glyph = (s) => rows[xy(s)[1]]?.[xy(s)[0]];
  const goals = cells.filter((s) => glyph(s) === 'G');
  const steps = [...new Set([...flags.ties, ...Object.keys(OFFSETS)])]
    .map((name) => OFFSETS[name])
    .filter(([dx, dy]) => flags.moves === 8 || !dx || !dy);
  const known = new Set(flags.known ? cells.filter((s) => glyph(s) === '#') : []);
  const pointers = new Map();
  let [removed, h, h0, path, expansions] = [];

  const distance = (name, s) => {
    const each = goals.map((goal) => {
      const [a, b] = [0, 1].map((i) => Math.abs(xy(s)[i] - xy(goal)[i]));
      if (name === 'euclidean') return Math.floor(Math.sqrt(a * a + b * b) * STRAIGHT);
      return flags.moves === 4 ? (a + b) * STRAIGHT : Math.min(a, b) * DIAGONAL + Math.abs(a - b) * STRAIGHT;
    });
    return name === 'zero' ? 0 : Math.min(...each);
  };
  const free = (s) => glyph(s) !== undefined && !known.has(s);
  const legal = (a, b) =>
    free(b) &&
    !removed.has(b) &&
    (flags['cut-corners'] || (free(`${xy(a)[0]},${xy(b)[1]}`) && free(`${xy(b)[0]},${xy(a)[1]}`)));
  const around = (s) => steps.map((step) => shifted(s, step));
  const neighbours = (s) => around(s).filter((t) => legal(s, t));
  const backup = (s) => Math.min(...neighbours(s).map((t) => w * cost(s, t) + h[t]));
  const go = (s) => {
    path.push(s);
    const seen = [...around(s), ...(flags.sight === 'none' ? [] : inSight(rows, xy(s), flags.sight))];
    for (const t of seen) if (glyph(t) === '#') known.add(t);
  };

  function lookaheadEpisode(here) {
    const k = algo === 'AA' ? Infinity : flags.lookahead;
    const [g, parent, opened, closed] = [{ [here]: 0 }, {}, new Map([[here, 0]]), []];
    const order = (s) => [g[s] + h[s], -g[s], opened.get(s)];
    let best = here;
    for (let clock = 0; !goals.includes(best) && closed.length < k; best = least([...opened.keys()], order)) {
      opened.delete(best);
      closed.push(best);
      for (const t of neighbours(best)) {
        if (closed.includes(t) || g[best] + cost(best, t) >= (g[t] ?? Infinity)) continue;
        [g[t], parent[t]] = [g[best] + cost(best, t), best];
        opened.set(t, ++clock);
      }
    }
    expansions += closed.length;
    const route = [algo.includes('da') ? least([...opened.keys()], (s) => [h[s] - h0[s], ...order(s)]) : best];
    while (route[0] !== here) route.unshift(parent[route[0]]);
    const [bestF] = order(best);
    for (const s of closed) h[s] = algo.endsWith('LSS') ? Infinity : bestF - g[s];
    while (algo.endsWith('LSS') && closed.some((s) => backup(s) < h[s])) {
      for (const s of closed) h[s] = Math.min(h[s], backup(s));
    }
    while (route.length > 1 && route.slice(1).every((s, i) => legal(route[i], s))) {
      route.shift();
      go(route[0]);
    }
  }

  function pruningEpisode(here) {
    const options = neighbours(here);
    const best = least(options, (t) => [cost(here, t) + h[t], -cost(here, t)]);
    expansions++;
    if (backup(here) > h[here]) {
      h[here] = backup(here);
      const joined = new Set(options.slice(0, 1));
      for (const s of joined) for (const t of neighbours(s)) if (options.includes(t)) joined.add(t);
      if (joined.size === options.length) removed.add(here);
    }
    go(best);
  }

  function fritEpisode(here) {
    const parent = (s) => {
      const ideal = around(s).filter((t) => cost(s, t) + distance('grid', t) === distance('grid', s));
      const target = pointers.get(s) ?? least(ideal, (t) => [-cost(s, t)]);
      return legal(s, target) ? target : undefined;
    };
    const painted = new Set();
    const arrives = (s) => {
      if (goals.includes(s)) return true;
      painted.add(s);
      return parent(s) !== undefined && !painted.has(parent(s)) && arrives(parent(s));
    };
    if (parent(here) === undefined) {
      const [queue, cameFrom] = [[here], new Map([[here, undefined]])];
      let s = queue.shift();
      for (; !arrives(s); s = queue.shift()) {
        expansions++;
        for (const t of neighbours(s).filter((each) => !cameFrom.has(each))) {
          cameFrom.set(t, s);
          queue.push(t);
        }
      }
      for (; cameFrom.get(s); s = cameFrom.get(s)) pointers.set(cameFrom.get(s), s);
    }
    go(parent(here));
  }

  const episode = { FRIT: fritEpisode, 'wLRTA+E': pruningEpisode }[algo] ?? lookaheadEpisode;
  return Array.from({ length: trials }, () => {
    if (!h || algo === 'wLRTA+E') h = Object.fromEntries(cells.map((s) => [s, distance(flags.heuristic, s)]));
    [h0, removed, path, expansions] = [{ ...h }, new Set(), [], 0];
    go(cells.find((s) => glyph(s) === 'S'));
    while (!goals.includes(path.at(-1))) episode(path.at(-1));
    return { path: path.map(xy), expansions };
  });
}

// Hernández and Baier's pseudo-code, line by line and with no thought for speed. It shares nothing with src/.

export const OFFSETS = {
  up: [0, -1],
  right: [1, 0],
  down: [0, 1],
  left: [-1, 0],
  'up-right': [1, -1],
  'down-right': [1, 1],
  'down-left': [-1, 1],
  'up-left': [-1, -1],
};
const [STRAIGHT, DIAGONAL] = [470832, 665857];
const parsedCells = new Map();

/** The coordinates of a cell that is written as "x,y". They are cached, because parsing took most of the time. */
export function xy(s) {
  if (!parsedCells.has(s)) parsedCells.set(s, s.split(',').map(Number));
  return parsedCells.get(s);
}

/** Runs trials on a solvable drawing. Each gives its path, episodes and expansions. */
export function paperTrials(rows, flags, trials) {
  const { algo } = flags;
  const k = algo === 'astar' ? Infinity : ['LRTA', 'RTA'].includes(algo) ? 1 : flags.lookahead;
  const S = rows.flatMap((row, y) => [...row].map((_, x) => `${x},${y}`));
  const glyph = (s) => rows[xy(s)[1]]?.[xy(s)[0]];
  const G = S.filter((s) => glyph(s) === 'G');
  const moves = [...new Set([...flags.ties, ...Object.keys(OFFSETS)])]
    .map((name) => OFFSETS[name])
    .filter(([dx, dy]) => flags.moves === 8 || !dx || !dy);
  const walls = new Set(flags.known ? S.filter((s) => glyph(s) === '#') : []);
  const shifted = (s, dx, dy) => `${xy(s)[0] + dx},${xy(s)[1] + dy}`;
  const free = (s) => glyph(s) !== undefined && !walls.has(s);

  const c = (s, t) => (xy(s)[0] !== xy(t)[0] && xy(s)[1] !== xy(t)[1] ? DIAGONAL : STRAIGHT);
  const Succ = (s) =>
    moves
      .filter(([dx, dy]) => flags['cut-corners'] || (free(shifted(s, dx, 0)) && free(shifted(s, 0, dy))))
      .map(([dx, dy]) => shifted(s, dx, dy))
      .filter(free);
  const distance = (s, t) => {
    const [a, b] = [0, 1].map((i) => Math.abs(xy(s)[i] - xy(t)[i]));
    return flags.moves === 4 ? (a + b) * STRAIGHT : Math.min(a, b) * DIAGONAL + Math.abs(a - b) * STRAIGHT;
  };
  const firstH = () => Object.fromEntries(S.map((s) => [s, Math.min(...G.map((goal) => distance(s, goal)))]));
  const sense = (s) => {
    for (const [dx, dy] of moves) if (glyph(shifted(s, dx, dy)) === '#') walls.add(shifted(s, dx, dy));
  };

  let h = firstH();
  let [h0, g, back, Open, Closed, updated] = [{}, {}, {}, [], [], {}];
  const f = (s) => g[s] + h[s];
  // Open is kept in the order of insertion, and the sort is stable.
  const inOrder = (states) => states.toSorted((a, b) => (f(a) === f(b) ? g[b] - g[a] : f(a) - f(b)));

  // Algorithm 2
  function AStar(current) {
    g = Object.fromEntries(S.map((s) => [s, Infinity]));
    g[current] = 0;
    [Open, Closed, back] = [[current], [], {}];
    let expansions = 0;
    while (!G.includes(inOrder(Open)[0]) && expansions < k) {
      const s = inOrder(Open)[0];
      Open = Open.filter((t) => t !== s);
      Closed.push(s);
      for (const t of Succ(s)) {
        if (g[t] > g[s] + c(s, t)) {
          g[t] = g[s] + c(s, t);
          back[t] = s;
          Open = [...Open.filter((u) => u !== t), t];
        }
      }
      expansions++;
    }
    return expansions;
  }

  function extractBestState() {
    // Algorithm 7
    if (['aLSS', 'aRTAA'].includes(algo) && Open.some((s) => !updated[s])) {
      return inOrder(Open.filter((s) => !updated[s]))[0];
    }
    // Algorithm 3
    if (!algo.startsWith('da')) return inOrder(Open)[0];
    // Algorithm 9, on a copy of Open
    const queue = inOrder(Open);
    let [s, least] = [undefined, Infinity];
    while (queue.length > 0 && least !== 0) {
      const b = queue.shift();
      if (h[b] - h0[b] < least) [s, least] = [b, h[b] - h0[b]];
    }
    return s;
  }

  // Algorithms 4 and 6
  function modifiedDijkstra() {
    for (const s of Closed) h[s] = Infinity;
    while (Closed.length > 0) {
      const s = Open.reduce((a, b) => (h[b] < h[a] ? b : a));
      Open = Open.filter((t) => t !== s);
      if (h[s] > h0[s]) updated[s] = true;
      Closed = Closed.filter((t) => t !== s);
      for (const t of Succ(s)) {
        if (Closed.includes(t) && h[t] > c(t, s) + h[s]) {
          h[t] = c(t, s) + h[s];
          if (!Open.includes(t)) Open.push(t);
        }
      }
    }
  }

  // Algorithms 5 and 8
  function adaptiveUpdate() {
    const best = Math.min(...Open.map(f));
    for (const s of Closed) {
      h[s] = best - g[s];
      if (h[s] > h0[s]) updated[s] = true;
    }
  }

  // Algorithm 1
  return Array.from({ length: trials }, () => {
    if (algo === 'RTA') h = firstH();
    [h0, updated] = [{ ...h }, {}];
    let current = S.find((s) => glyph(s) === 'S');
    const trial = { path: [xy(current)], episodes: 0, expansions: 0 };
    sense(current);
    while (!G.includes(current)) {
      trial.episodes++;
      trial.expansions += AStar(current);
      const path = [];
      for (let s = extractBestState(); s !== current; s = back[s]) path.unshift(s);
      if (algo === 'RTA') h[current] = inOrder(Open).map(f)[1] ?? Infinity;
      else if (algo.endsWith('RTAA')) adaptiveUpdate();
      else if (algo !== 'astar') modifiedDijkstra();
      while (path.length > 0 && path.every((s, i) => Succ(path[i - 1] ?? current).includes(s))) {
        current = path.shift();
        trial.path.push(xy(current));
        sense(current);
      }
    }
    return trial;
  });
}

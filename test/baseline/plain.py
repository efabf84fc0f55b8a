"""The rules after the paper (docs/later-algorithms.md), written as plainly as possible: the right answer for a first trial. It is slow.

    from plain import Run
    Run(["....", ".##.", "...."], (0, 1), (3, 1), moves=8).lookahead_agent(k=4, w=8).path
"""
from collections import deque
from fractions import Fraction
from math import floor, inf, sqrt

STRAIGHT, DIAGONAL = 470832, 665857
TIES = [(0, -1), (1, 0), (0, 1), (-1, 0), (1, -1), (1, 1), (-1, 1), (-1, -1)]
CLOCKWISE = [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)]


def cost(a, b):
    return DIAGONAL if a[0] != b[0] and a[1] != b[1] else STRAIGHT


def crosses(dx, dy, x, y):
    """Whether the line from (0, 0) to (dx, dy) passes through the inside of the cell (x, y)."""
    low, high = Fraction(0), Fraction(1)
    for d, c in ((dx, x), (dy, y)):
        if d == 0:
            if c != 0:
                return False
            continue
        a, b = sorted((Fraction(2 * c - 1, 2 * d), Fraction(2 * c + 1, 2 * d)))
        low, high = max(low, a), min(high, b)
    return low < high


class Run:
    def __init__(self, rows, start, goal, moves=4, cut=False, heuristic="grid", sight=0):
        self.cells = {(x, y) for y, row in enumerate(rows) for x in range(len(row))}
        self.walls = {(x, y) for x, y in self.cells if rows[y][x] not in ".GS"}
        self.goal, self.steps, self.cut, self.heuristic = goal, TIES[:moves], cut, heuristic
        self.known, self.removed, self.learned, self.expansions, self.path = set(), set(), {}, 0, []
        span = range(-sight, sight + 1)
        self.rays = {(dx, dy): [(x, y) for x in span for y in span if (x, y) != (dx, dy) and crosses(dx, dy, x, y)]
                     for dx in span for dy in span if dx * dx + dy * dy <= sight * (sight + 1)}
        self.rays.update({step: [] for step in self.steps})
        self.go(start)

    def go(self, cell):
        self.path.append(cell)
        at = lambda d: (cell[0] + d[0], cell[1] + d[1])
        self.known |= self.walls & {at(d) for d, between in self.rays.items() if not any(at(b) in self.walls for b in between)}

    def h0(self, cell):
        dx, dy = abs(cell[0] - self.goal[0]), abs(cell[1] - self.goal[1])
        grid = (dx + dy) * STRAIGHT if len(self.steps) == 4 else min(dx, dy) * DIAGONAL + abs(dx - dy) * STRAIGHT
        return {"grid": grid, "zero": 0, "euclidean": floor(sqrt(dx * dx + dy * dy) * STRAIGHT)}[self.heuristic]

    def h(self, cell):
        return self.learned[cell] if cell in self.learned else self.h0(cell)

    def legal(self, a, b):
        free = lambda c: c in self.cells and c not in self.known
        return free(b) and b not in self.removed and (self.cut or (free((a[0], b[1])) and free((b[0], a[1]))))

    def neighbours(self, cell):
        return [n for n in ((cell[0] + dx, cell[1] + dy) for dx, dy in self.steps) if self.legal(cell, n)]

    def lookahead_agent(self, k=1, w=1, border=False, dijkstra=True):
        """LSS and wLSS; with `border`, daLSS and wdaLSS; without `dijkstra`, the RTAA* family and Adaptive A*."""
        while (here := self.path[-1]) != self.goal:
            g, parent, opened, closed, clock = {here: 0}, {}, {here: 0}, [], 0
            order = lambda c: (g[c] + self.h(c), -g[c], opened[c])
            while (best := min(opened, key=order)) != self.goal and len(closed) < k:
                del opened[best]
                closed.append(best)
                for n in self.neighbours(best):
                    if (n in opened or n not in g) and g[best] + cost(best, n) < g.get(n, inf):
                        g[n], parent[n], opened[n] = g[best] + cost(best, n), best, (clock := clock + 1)
            self.expansions += len(closed)
            route = [min(opened, key=lambda c: (self.h(c) - self.h0(c), order(c))) if border else best]
            while route[0] != here:
                route.insert(0, parent[route[0]])
            best_f = order(best)[0]
            self.learned.update({c: inf if dijkstra else best_f - g[c] for c in closed})
            while dijkstra and (lower := {c: v for c in closed if (v := self.backup(c, w)) < self.h(c)}):
                self.learned.update(lower)
            while len(route) > 1 and all(self.legal(a, b) for a, b in zip(route, route[1:])):
                route.pop(0)
                self.go(route[0])
        return self

    def backup(self, cell, w):
        return min(w * cost(cell, n) + self.h(n) for n in self.neighbours(cell))

    def pruning_agent(self, w=8):
        """wLRTA+E."""
        while (here := self.path[-1]) != self.goal:
            around = self.neighbours(here)
            best = min(around, key=lambda n: (cost(here, n) + self.h(n), -cost(here, n)))
            self.expansions += 1
            if self.backup(here, w) > self.h(here):
                self.learned[here] = self.backup(here, w)
                joined = around[:1]
                for cell in joined:
                    joined += [n for n in self.neighbours(cell) if n in around and n not in joined]
                if len(joined) == len(around):
                    self.removed.add(here)
            self.go(best)
        return self

    def frit(self):
        pointers = {}

        def parent(cell):
            ahead = ((cell[0] + dx, cell[1] + dy) for dx, dy in self.steps)
            ideal = max((n for n in ahead if cost(cell, n) + self.h0(n) == self.h0(cell)), key=lambda n: cost(cell, n))
            target = pointers.get(cell, ideal)
            return target if self.legal(cell, target) else None

        def arrives(cell, painted):
            while cell != self.goal:
                painted.add(cell)
                if (cell := parent(cell)) is None or cell in painted:
                    return False
            return True

        while (here := self.path[-1]) != self.goal:
            if parent(here) is None:
                queue, came_from, painted = deque([here]), {here: None}, set()
                while not arrives(cell := queue.popleft(), painted):
                    self.expansions += 1
                    for n in self.neighbours(cell):
                        if n not in came_from:
                            came_from[n] = cell
                            queue.append(n)
                while came_from[cell]:
                    pointers[came_from[cell]], cell = cell, came_from[cell]
            self.go(parent(here))
        return self

    def bug2(self):
        (x, y), (dx, dy) = self.path[0], (g - s for g, s in zip(self.goal, self.path[0]))
        n, sign = abs(dx) + abs(dy), lambda v: (v > 0) - (v < 0)
        across = [(2 * i * abs(dx) + n) // (2 * n) for i in range(n + 1)] if n else []
        line = [(x + sign(dx) * u, y + sign(dy) * (i - u)) for i, u in enumerate(across)]
        index, furthest, first = {cell: i for i, cell in enumerate(line)}, -1, None
        while (here := self.path[-1]) != self.goal:
            self.expansions += 1
            around = self.neighbours(here)
            if index.get(here, -1) > furthest:
                furthest = index[here]
                if ahead := [c for c in line[furthest + 1:furthest + 3] if c in around]:
                    self.go(ahead[-1])
                    continue
                first = CLOCKWISE.index((line[furthest + 1][0] - here[0], line[furthest + 1][1] - here[1]))
            for turn in range(first, first + 8):
                if (cell := (here[0] + CLOCKWISE[turn % 8][0], here[1] + CLOCKWISE[turn % 8][1])) in around:
                    first = turn - 2
                    self.go(cell)
                    break
        return self

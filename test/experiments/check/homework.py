"""A solution to docs/homework.md. The parameter `mistake` makes it go wrong in a way that students do."""
import json
import random
import sys

STEPS = {"up": (0, -1), "right": (1, 0), "down": (0, 1), "left": (-1, 0)}
learned = {}


def first_h(cell):
    dx, dy = abs(cell[0] - goal[0]), abs(cell[1] - goal[1])
    return max(dx, dy) if mistake == "wrong-heuristic" else dx + dy


def h(cell):
    return learned.get(cell, first_h(cell))


def is_marked(cell):
    if mistake in ("never-marks", "never-learns"):
        return False
    return cell in learned if mistake == "marks-every-visit" else h(cell) > first_h(cell)


def choose(here, legal):
    cells = {move: (here[0] + STEPS[move][0], here[1] + STEPS[move][1]) for move in legal}
    f = {move: 1 + h(cell) for move, cell in cells.items()}
    unmarked = [move for move in legal if not is_marked(cells[move])]
    if mistake == "stuck-when-all-marked" and not unmarked:
        return {"move": None}
    candidates = unmarked if mistake == "crashes-when-all-marked" else unmarked or legal
    if mistake == "last-of-ties":
        candidates = candidates[::-1]
    if mistake == "random-ties":
        candidates = random.sample(candidates, len(candidates))
    move = min(candidates, key=f.get)
    if mistake == "least-delta":
        move = min(legal, key=lambda each: (h(cells[each]) - first_h(cells[each]), f[each]))

    updated = cells[move] if mistake == "updates-wrong-cell" else here
    value = min(f.values()) - (mistake == "no-step-cost")
    if mistake != "never-learns":
        learned[updated] = value + (mistake == "step-cost-twice")
    return {"move": move, "h": [[*here, h(here)]]}


for message in map(json.loads, sys.stdin):
    if message["type"] == "start":
        goal, mistake = message["goals"][0], message["parameters"].get("mistake")
        if mistake != "never-forgets":
            learned = {}
        continue
    if mistake == "stray-print":
        print("thinking")
    legal = list(STEPS) if mistake == "ignores-walls" else message["legal"]
    print(json.dumps(choose(tuple(message["at"]), legal)), flush=True)

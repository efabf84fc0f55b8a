"""LRTA* as an rtsim agent. Copy this file, and change the two methods of Agent.

    rtsim play jar --algo ./lrta.py,LRTA
"""
import json
import sys

STEPS = {
    "up": (0, -1), "right": (1, 0), "down": (0, 1), "left": (-1, 0),
    "up-right": (1, -1), "down-right": (1, 1), "down-left": (-1, 1), "up-left": (-1, -1),
}
# rtsim's own costs, whose ratio is the square root of 2. Whole numbers keep ties exact.
STRAIGHT, DIAGONAL = 470832, 665857


class Agent:
    def __init__(self, start):
        """Begins a run. `start` is the start message."""
        self.goals = start["goals"]
        self.has_diagonals = len(start["directions"]) == 8
        self.learned = {}

    def move(self, message):
        """Answers a move message."""
        here = tuple(message["at"])
        f = {}
        for move in message["legal"]:
            dx, dy = STEPS[move]
            f[move] = (DIAGONAL if dx and dy else STRAIGHT) + self.h((here[0] + dx, here[1] + dy))
        # Of the moves with the least f, the longer one comes first, and then the first in "legal".
        best = min(f, key=lambda move: (f[move], 0 in STEPS[move]))
        self.learned[here] = max(self.h(here), f[best])
        return {
            "move": best,
            "h": [[*here, self.learned[here] / STRAIGHT]],
            "say": f"{best} has the least f.",
            "expansions": 1,
        }

    def h(self, cell):
        return self.learned[cell] if cell in self.learned else self.first_h(cell)

    def first_h(self, cell):
        """The cost to the nearest goal if there were no walls."""
        costs = []
        for x, y in self.goals:
            dx, dy = abs(cell[0] - x), abs(cell[1] - y)
            diagonals = min(dx, dy) if self.has_diagonals else 0
            costs.append(diagonals * DIAGONAL + (dx + dy - 2 * diagonals) * STRAIGHT)
        return min(costs)


for line in sys.stdin:
    message = json.loads(line)
    if message["type"] == "start" and message["trial"] == 1:
        agent = Agent(message)
    elif message["type"] == "move":
        # Standard output is only for answers. To debug, use print(..., file=sys.stderr).
        print(json.dumps(agent.move(message)), flush=True)

// LRTA* as an rtsim agent. It needs no JSON library. Copy this file, and change Agent.
//
//   g++ -std=c++17 -O2 -o lrta lrta.cpp
//   rtsim play jar --algo ./lrta,LRTA
#include <algorithm>
#include <climits>
#include <cstdlib>
#include <iostream>
#include <map>
#include <string>
#include <vector>

using Cell = std::pair<int, int>;
using Words = std::vector<std::string>;

const std::map<std::string, Cell> STEPS = {
    {"up", {0, -1}},       {"right", {1, 0}},      {"down", {0, 1}},       {"left", {-1, 0}},
    {"up-right", {1, -1}}, {"down-right", {1, 1}}, {"down-left", {-1, 1}}, {"up-left", {-1, -1}}};
// rtsim's own costs, whose ratio is the square root of 2. Whole numbers keep ties exact.
const long long STRAIGHT = 470832, DIAGONAL = 665857;

// Returns the numbers and words in the value of a key. For "goals":[[5,2],[0,1]], they are 5, 2, 0 and 1.
Words field(const std::string& message, const std::string& key) {
  Words words(1);
  size_t i = message.find('"' + key + "\":");
  if (i == std::string::npos) return {};
  int depth = 0;
  for (i += key.size() + 3; depth > 0 || (message[i] != ',' && message[i] != '}'); i++) {
    if (message[i] == '[') depth++;
    else if (message[i] == ']') depth--;
    else if (message[i] == ',') words.emplace_back();
    else if (message[i] != '"') words.back() += message[i];
  }
  return words[0].empty() ? Words() : words;
}

// Returns the cells in the value of a key, such as "at", "goals" or "walls".
std::vector<Cell> cells(const std::string& message, const std::string& key) {
  const Words words = field(message, key);
  std::vector<Cell> result;
  for (size_t i = 0; i < words.size(); i += 2) result.push_back({std::stoi(words[i]), std::stoi(words[i + 1])});
  return result;
}

struct Agent {
  std::vector<Cell> goals;
  bool hasDiagonals = false;
  std::map<Cell, long long> learned;

  // Begins a run.
  void start(const std::string& message) {
    goals = cells(message, "goals");
    hasDiagonals = field(message, "directions").size() == 8;
    learned.clear();
  }

  // Answers a move message.
  std::string move(const std::string& message) {
    const Cell here = cells(message, "at")[0];
    std::string best;
    long long bestF = LLONG_MAX, bestCost = 0;
    for (const std::string& direction : field(message, "legal")) {
      const auto [dx, dy] = STEPS.at(direction);
      const long long cost = dx && dy ? DIAGONAL : STRAIGHT;
      const long long f = cost + h({here.first + dx, here.second + dy});
      // Of the moves with the least f, the longer one comes first, and then the first in "legal".
      if (f < bestF || (f == bestF && cost > bestCost)) best = direction, bestF = f, bestCost = cost;
    }
    const long long newH = std::max(h(here), bestF);
    learned[here] = newH;
    return "{\"move\":\"" + best + "\",\"h\":[[" + std::to_string(here.first) + "," + std::to_string(here.second) +
           "," + std::to_string(double(newH) / STRAIGHT) + "]],\"expansions\":1}";
  }

  // Returns a cell's learned h, or else the cost to the nearest goal if there were no walls.
  long long h(Cell cell) const {
    if (const auto found = learned.find(cell); found != learned.end()) return found->second;
    long long least = LLONG_MAX;
    for (const auto& [x, y] : goals) {
      const int dx = std::abs(cell.first - x), dy = std::abs(cell.second - y);
      const int diagonals = hasDiagonals ? std::min(dx, dy) : 0;
      least = std::min(least, diagonals * DIAGONAL + (dx + dy - 2 * diagonals) * STRAIGHT);
    }
    return least;
  }
};

int main() {
  std::ios::sync_with_stdio(false);
  Agent agent;
  for (std::string message; std::getline(std::cin, message);) {
    const std::string type = field(message, "type")[0];
    if (type == "start" && field(message, "trial")[0] == "1") agent.start(message);
    // std::endl flushes the answer. Standard output is only for answers, so use std::cerr to debug.
    if (type == "move") std::cout << agent.move(message) << std::endl;
  }
}

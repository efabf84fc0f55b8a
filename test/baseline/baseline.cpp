// The paper's six algorithms in tuned C++, written apart from rtsim: the right answer for any run, and the speed baseline.
//
//   g++ -O3 -march=native -std=c++17 baseline.cpp -o baseline
//   baseline MAP ALGO K [moves=4|8] [cut=1] [known=1] [ties=up,right,...] [trials=N] [path=1]
//
// MAP is a clean Moving AI map; ALGO is LSS, aLSS, daLSS, RTAA, aRTAA or daRTAA; ties lists every move.
// Standard input holds one solvable case a line: "sx sy gx gy".
// It prints one line per case and trial: cost moves episodes expansions seconds [x,y of each move ...]
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>
#include <string>
#include <vector>
using namespace std;
using Cost = int64_t;
// 665857/470832 is a convergent of sqrt(2): sums are exact and order as the real costs do.
const Cost STRAIGHT = 470832, DIAGONAL = 665857, INF = INT64_MAX / 4;

struct Cell { Cost h, h0, g; int parent, pos; uint32_t seen, closed; };
struct Entry { Cost f, g; int seq, cell; };
struct Move { int step, sideA, sideB; Cost cost; };

int W, H, K, goal;
bool dijkstra, cut, known, eight = true;
enum { BEST, UNMARKED, LEAST_CHANGED } selection;
vector<uint8_t> wall, believed;
vector<Cell> cells;
vector<Move> moves;
vector<Entry> frontier;
vector<int> closedList, route;
uint32_t episode;

inline bool before(const Entry &a, const Entry &b) {
  return a.f != b.f ? a.f < b.f : a.g != b.g ? a.g > b.g : a.seq < b.seq;
}
inline void place(int i, const Entry &e) { frontier[i] = e; cells[e.cell].pos = i; }
inline void up(int i, Entry e) {
  for (; i && before(e, frontier[(i - 1) / 2]); i = (i - 1) / 2) place(i, frontier[(i - 1) / 2]);
  place(i, e);
}
inline void pop() {
  Entry e = frontier.back();
  frontier.pop_back();
  int n = frontier.size(), i = 0;
  if (!n) return;
  for (int c; (c = 2 * i + 1) < n; i = c) {
    if (c + 1 < n && before(frontier[c + 1], frontier[c])) c++;
    if (!before(frontier[c], e)) break;
    place(i, frontier[c]);
  }
  place(i, e);
}
inline bool legal(int s, const Move &m) {
  return !believed[s + m.step] && (cut || (!believed[s + m.sideA] && !believed[s + m.sideB]));
}
void lookahead(int from) {
  int seq = 0;
  episode++, frontier.clear(), closedList.clear();
  cells[from].g = 0, cells[from].seen = episode;
  frontier.push_back({cells[from].h, 0, seq++, from});
  while (!frontier.empty() && frontier[0].cell != goal && (int)closedList.size() < K) {
    int s = frontier[0].cell;
    pop();
    cells[s].closed = episode, closedList.push_back(s);
    for (auto &m : moves) {
      if (!legal(s, m)) continue;
      int t = s + m.step;
      Cell &c = cells[t];
      Cost g = cells[s].g + m.cost;
      if (c.seen != episode) c.seen = episode, c.pos = frontier.size(), frontier.emplace_back();
      else if (g >= c.g) continue;
      c.g = g, c.parent = s;
      up(c.pos, {g + c.h, g, seq++, t});
    }
  }
}
int choose() {
  auto rank = [](const Entry &e) {
    Cost d = cells[e.cell].h - cells[e.cell].h0;
    return selection == UNMARKED ? Cost(d > 0) : d;
  };
  const Entry *best = &frontier[0];
  Cost least = rank(*best);
  if (selection == BEST || !least) return best->cell;
  for (auto &e : frontier) {
    Cost r = rank(e);
    if (r < least || (r == least && before(e, *best))) best = &e, least = r;
  }
  return best->cell;
}
void learn() {
  if (!dijkstra || closedList.size() == 1) {
    for (int s : closedList) cells[s].h = frontier[0].f - cells[s].g;
    return;
  }
  static vector<pair<Cost, int>> q;
  q.clear();
  for (int s : closedList) cells[s].h = INF;
  for (auto &e : frontier) q.push_back({-cells[e.cell].h, e.cell});
  make_heap(q.begin(), q.end());
  for (size_t left = closedList.size(); left && !q.empty();) {
    pop_heap(q.begin(), q.end());
    auto [key, s] = q.back();
    q.pop_back();
    if (-key != cells[s].h) continue;
    if (cells[s].closed == episode) left--;
    for (auto &m : moves) {
      Cell &c = cells[s + m.step];
      if (c.closed != episode || c.h <= m.cost - key || !legal(s, m)) continue;
      c.h = m.cost - key;
      q.push_back({-c.h, s + m.step}), push_heap(q.begin(), q.end());
    }
  }
}
inline bool sense(int s) {
  bool news = false;
  for (auto &m : moves) if (wall[s + m.step] && !believed[s + m.step]) believed[s + m.step] = news = true;
  return news;
}
inline bool stepOpen(int a, int b) {
  int dx = b % W - a % W;
  return !believed[b] && (cut || (!believed[a + dx] && !believed[b - dx]));
}
void trial(int at, bool showPath) {
  long straight = 0, diagonal = 0, episodes = 0, expansions = 0;
  string path;
  auto began = chrono::steady_clock::now();
  sense(at);
  while (at != goal) {
    lookahead(at);
    if (frontier.empty()) break;
    episodes++, expansions += closedList.size();
    route.clear();
    for (int s = choose(); s != at; s = cells[s].parent) route.push_back(s);
    learn();
    for (bool open = true; open && !route.empty();) {
      int d = abs(route.back() - at);
      (d == 1 || d == W ? straight : diagonal)++;
      at = route.back(), route.pop_back();
      if (showPath) path += " " + to_string(at % W - 1) + "," + to_string(at / W - 1);
      if (!sense(at)) continue;
      for (int i = route.size(), a = at; open && i--; a = route[i]) open = stepOpen(a, route[i]);
    }
  }
  double seconds = chrono::duration<double>(chrono::steady_clock::now() - began).count();
  printf("%.6f %ld %ld %ld %.6f%s\n", straight + diagonal * M_SQRT2, straight + diagonal, episodes, expansions, seconds, path.c_str());
}
int main(int argc, char **argv) {
  map<string, string> opt{{"moves", "8"}, {"trials", "1"},
    {"ties", "up,right,down,left,up-right,down-right,down-left,up-left"}};
  for (int i = 4; i < argc; i++) { string a = argv[i]; opt[a.substr(0, a.find('='))] = a.substr(a.find('=') + 1); }
  string algo = argv[2], word;
  K = atoi(argv[3]), dijkstra = algo.find("LSS") != string::npos;
  selection = algo[0] == 'd' ? LEAST_CHANGED : algo[0] == 'a' ? UNMARKED : BEST;
  eight = opt["moves"] == "8", cut = opt["cut"] == "1", known = opt["known"] == "1";
  ifstream in(argv[1]);
  in >> word >> word >> word >> H >> word >> W >> word;
  W += 2, H += 2, wall.assign(W * H, 1);
  for (int y = 1; y < H - 1 && in >> word; y++)
    for (int x = 1; x < W - 1; x++) wall[y * W + x] = !strchr(".GS", word[x - 1]);
  for (stringstream ties(opt["ties"]); getline(ties, word, ',');) {
    auto has = [&](const char *s) { return int(word.find(s) != string::npos); };
    int dx = has("right") - has("left"), dy = has("down") - has("up");
    if (eight || !dx || !dy) moves.push_back({dy * W + dx, dx, dy * W, dx && dy ? DIAGONAL : STRAIGHT});
  }
  for (int sx, sy, gx, gy; cin >> sx >> sy >> gx >> gy;) {
    goal = (gy + 1) * W + gx + 1, episode = 0, believed = wall, cells.assign(W * H, {});
    for (int y = 1; y < H - 1; y++) for (int x = 1; x < W - 1; x++) {
      Cost a = abs(x - 1 - gx), b = abs(y - 1 - gy);
      cells[y * W + x].h = eight ? min(a, b) * DIAGONAL + abs(a - b) * STRAIGHT : (a + b) * STRAIGHT;
      if (!known) believed[y * W + x] = 0;
    }
    for (int t = 0; t < stoi(opt["trials"]); t++) {
      for (auto &c : cells) c.h0 = c.h;
      trial((sy + 1) * W + sx + 1, opt["path"] == "1");
    }
  }
}

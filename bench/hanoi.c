#include "start.h"

static int *heights, *discs, moves;
static void move(int from, int to) {
  int below = heights[from] - 1, above = heights[to];
  discs[32 * to + above] = discs[32 * from + below];
  heights[from] = below, heights[to] = above + 1, moves++;
}
static void hanoi(int n, int from, int to, int via) {
  if (n > 0) hanoi(n - 1, from, via, to), move(from, to), hanoi(n - 1, via, to, from);
}
static int bench(int n) {
  heights = make_vector(3), discs = make_vector(96);
  for (int i = 0; i < n; i++) discs[i] = n - i;
  heights[0] = n;
  hanoi(n, 0, 2, 1);
  return moves + discs[64];
}

#include "start.h"

enum { SIDE = 34, SEEN = 16 };
static unsigned char cells[SIDE * SIDE];
static unsigned seed = 77;
static int random_direction(void) {
  seed = seed * 69069 + 1;
  return seed >> 30;
}
static int neighbour(int at, int direction) {
  switch (direction) {
  case 0: return at - SIDE;
  case 1: return at + 1;
  case 2: return at + SIDE;
  default: return at - 1;
  }
}
static void mark(int at, int bits) { cells[at] |= bits; }
static int is_open(int at, int direction) { return (cells[at] & 1 << direction) != 0; }
static void clear(void) {
  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++) cells[y * SIDE + x] = 0 < x && x < SIDE - 1 && 0 < y && y < SIDE - 1 ? 0 : SEEN;
}
static void carve(int at) {
  mark(at, SEEN);
  int first = random_direction();
  for (int k = 0; k < 4; k++) {
    int direction = (first + k) & 3, next = neighbour(at, direction);
    if (cells[next] == 0) {
      mark(at, 1 << direction);
      mark(next, 1 << (direction ^ 2));
      carve(next);
    }
  }
}
static int distance(int at, int back, int goal) {
  if (at == goal) return 0;
  for (int direction = 0; direction < 4; direction++)
    if (direction != back && is_open(at, direction)) {
      int rest = distance(neighbour(at, direction), direction ^ 2, goal);
      if (rest >= 0) return rest + 1;
    }
  return -1;
}
static int farthest(int at, int back) {
  int best = 0;
  for (int direction = 0; direction < 4; direction++)
    if (direction != back && is_open(at, direction)) {
      int length = 1 + farthest(neighbour(at, direction), direction ^ 2);
      if (length > best) best = length;
    }
  return best;
}
static int bench(int n) {
  int entrance = SIDE + 1, way_out = SIDE * (SIDE - 1) - 2;
  unsigned sum = 0;
  for (int k = 0; k < n; k++) {
    clear();
    carve(entrance);
    sum = sum * 7 + distance(entrance, -1, way_out) + farthest(way_out, -1);
  }
  return sum;
}

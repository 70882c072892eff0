#include "start.h"

static unsigned char *cells;
static int fill(int x, int y, int old, int new) {
  if (x < 0 || x > 63 || y < 0 || y > 63 || cells[y * 64 + x] != old) return 0;
  cells[y * 64 + x] = new;
  int east = fill(x + 1, y, old, new), west = fill(x - 1, y, old, new);
  int south = fill(x, y + 1, old, new), north = fill(x, y - 1, old, new);
  return 1 + east + west + south + north;
}
static int bench(int n) {
  cells = make_vector(1024);
  unsigned r = 1, sum = 0;
  for (int i = 0; i < 4096; i++, r = r * 129 + 5) cells[i] = r >> 30 ? 0 : 255;
  cells[2080] = 0;
  for (int colour = 0; colour < n; colour++) sum += fill(32, 32, colour, colour + 1);
  return sum;
}

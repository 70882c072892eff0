#include "start.h"

static int find(int *parents, int x) {
  while (parents[x] != x) {
    int grandparent = parents[parents[x]];
    parents[x] = grandparent, x = grandparent;
  }
  return x;
}
static int unite(int *parents, unsigned char *ranks, int x, int y) {
  int a = find(parents, x), b = find(parents, y);
  if (a == b) return 0;
  if (ranks[a] < ranks[b]) parents[a] = b;
  else {
    parents[b] = a;
    if (ranks[a] == ranks[b]) ranks[a]++;
  }
  return 1;
}
static int bench(int n) {
  int *parents = make_vector(4096), joined = 0;
  unsigned char *ranks = make_vector(1024);
  unsigned r = 1;
  for (int i = 0; i < 4096; i++) parents[i] = i;
  for (int i = 0; i < n; i++, r = r * 1025 + 12345) joined += unite(parents, ranks, r >> 20, r >> 7 & 4095);
  return joined;
}

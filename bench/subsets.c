#include "start.h"

static int ways(int *weights, int i, int room) {
  if (room == 0) return 1;
  if (room < 0 || i < 0) return 0;
  return ways(weights, i - 1, room) + ways(weights, i - 1, room - weights[i]);
}
static int bench(int n) {
  int *weights = make_vector(n);
  for (int i = 0; i < n; i++) weights[i] = 3 + (i * 13 & 31);
  return ways(weights, n - 1, n * 6);
}

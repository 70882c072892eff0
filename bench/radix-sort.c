#include "start.h"

static void pass(unsigned *from, unsigned *to, int n, int *counts, int shift) {
  for (int d = 0; d < 256; d++) counts[d] = 0;
  for (int i = 0; i < n; i++) counts[from[i] >> shift & 255]++;
  for (int d = 0, total = 0; d < 256; d++) {
    int count = counts[d];
    counts[d] = total, total += count;
  }
  for (int i = 0; i < n; i++) {
    unsigned x = from[i];
    to[counts[x >> shift & 255]++] = x;
  }
}
static int bench(int n) {
  unsigned *v = make_vector(n), *spare = make_vector(n), r = 1, *from = v, *to = spare, *t;
  int *counts = make_vector(256);
  for (int i = 0; i < n; i++, r = r * 2049 + 77) v[i] = r;
  for (int shift = 0; shift < 32; shift += 8) pass(from, to, n, counts, shift), t = from, from = to, to = t;
  return v[10] ^ v[n / 2];
}

#include "start.h"

#define ROTATE(x, k) ((x) << (k) | (x) >> (32 - (k)))
static inline void quarter(unsigned *x, int ia, int ib, int ic, int id) {
  unsigned a = x[ia] + x[ib], d = ROTATE(x[id] ^ a, 16), c = x[ic] + d, b = ROTATE(x[ib] ^ c, 12);
  a += b, d = ROTATE(d ^ a, 8), c += d;
  x[ia] = a, x[ib] = ROTATE(b ^ c, 7), x[ic] = c, x[id] = d;
}
static void block(unsigned *state, unsigned *x) {
  for (int i = 0; i < 16; i++) x[i] = state[i];
  for (int round = 0; round < 20; round += 2) {
    quarter(x, 0, 4, 8, 12), quarter(x, 1, 5, 9, 13), quarter(x, 2, 6, 10, 14), quarter(x, 3, 7, 11, 15);
    quarter(x, 0, 5, 10, 15), quarter(x, 1, 6, 11, 12), quarter(x, 2, 7, 8, 13), quarter(x, 3, 4, 9, 14);
  }
  for (int i = 0; i < 16; i++) x[i] += state[i];
}
static int bench(int n) {
  unsigned *state = make_vector(16), *x = make_vector(16), sum = 0;
  for (int i = 0; i < 16; i++) state[i] = n + (i << 20);
  for (int k = 0; k < n; k++) state[12] = k, block(state, x), sum ^= x[5];
  return sum;
}

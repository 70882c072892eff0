#include "start.h"

typedef unsigned char byte;
enum { STATES = 16 };
static byte pairs[32];
static int parity(unsigned x) {
  int p = 0;
  for (; x; x >>= 1) p ^= x & 1;
  return p;
}
static void make_pairs(void) {
  for (int window = 0; window < 32; window++) pairs[window] = 2 * parity(window & 0x13) + parity(window & 0x1D);
}
static void encode(const byte *bits, int n, byte *sent) {
  for (int i = 0, state = 0; i < n; i++) {
    int window = 2 * state + bits[i];
    sent[i] = pairs[window];
    state = window & (STATES - 1);
  }
}
static int errors(int window, int pair) {
  int wrong = pairs[window] ^ pair;
  return (wrong & 1) + (wrong >> 1);
}
static int advance(const int *old, int *new, int pair) {
  int decisions = 0;
  for (int state = 0; state < STATES; state++) {
    int from = state >> 1;
    int by_zero = old[from] + errors(state, pair), by_one = old[from + 8] + errors(state + STATES, pair);
    if (by_one < by_zero) {
      new[state] = by_one;
      decisions |= 1 << state;
    } else {
      new[state] = by_zero;
    }
  }
  return decisions;
}
static int best_state(const int *costs) {
  int best = 0;
  for (int state = 1; state < STATES; state++)
    if (costs[state] < costs[best]) best = state;
  return best;
}
static void trace_back(const unsigned short *history, int n, int state, byte *bits) {
  for (int i = n - 1; i >= 0; i--) {
    bits[i] = state & 1;
    state = (state >> 1) + 8 * (history[i] >> state & 1);
  }
}
static int decode(const byte *received, int n, byte *bits) {
  unsigned short *history = make_vector((n + 1) / 2);
  int *old = make_vector(STATES), *new = make_vector(STATES);
  for (int state = 0; state < STATES; state++) old[state] = 100;
  old[0] = 0;
  for (int i = 0; i < n; i++) {
    history[i] = advance(old, new, received[i]);
    int *spare = old;
    old = new, new = spare;
  }
  int last = best_state(old);
  trace_back(history, n, last, bits);
  return old[last];
}
static int bench(int n) {
  int words = (n + 3) / 4;
  byte *bits = make_vector(words), *line = make_vector(words), *again = make_vector(words);
  unsigned r = 7;
  make_pairs();
  for (int i = 0; i < n; i++, r = r * 69069 + 1) bits[i] = r >> 31;
  encode(bits, n, line);
  for (int i = 5; i < n; i += 3 + (i * 5 & 15)) line[i] ^= 1 + (i >> 4 & 1);
  int sum = 65536 * decode(line, n, again);
  for (int i = 0; i < n; i++)
    if (bits[i] == again[i]) sum++;
  return sum;
}

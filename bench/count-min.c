#include "start.h"

enum { ROWS = 4, WIDTH = 512 };
static int counters[ROWS * WIDTH], places[ROWS];
static unsigned key[3];
static unsigned rotate(unsigned x, int k) { return x << k | x >> (32 - k); }
static unsigned fold(unsigned x, int k) { return x ^ x >> k; }
static unsigned hash(const unsigned *words, int count, unsigned h) {
  for (int i = 0; i < count; i++) {
    unsigned k = rotate(words[i] * 0xCC9E2D51, 15) * 0x1B873593;
    h = rotate(h ^ k, 13) * 5 + 0xE6546B64;
  }
  return fold(fold(fold(h ^ count * 4, 16) * 0x85EBCA6B, 13) * 0xC2B2AE35, 16);
}
static int estimate(unsigned h) {
  unsigned step = h >> 16 | 1;
  int least = 0x7FFFFFFF;
  for (int row = 0; row < ROWS; row++, h += step) {
    int place = row * WIDTH + (h & (WIDTH - 1));
    places[row] = place;
    if (counters[place] < least) least = counters[place];
  }
  return least;
}
static int record(int size) {
  int total = estimate(hash(key, 3, 42)) + size;
  for (int row = 0; row < ROWS; row++) {
    int place = places[row];
    if (counters[place] < total) counters[place] = total;
  }
  return total;
}
static void age(void) {
  for (int i = 0; i < ROWS * WIDTH; i++) counters[i] >>= 1;
}
static int bench(int n) {
  unsigned r = 3, sum = 0;
  int heavy = 0;
  for (int k = 1; k <= n; k++, r = r * 69069 + 1) {
    unsigned flow = r >> 22 & r >> 12;
    key[0] = 0x0A000000 + flow;
    key[1] = 0x0A010000 + (flow & 7);
    key[2] = (flow << 16) + 443;
    if ((k & 1023) == 0) age();
    int total = record(40 + (r & 1023));
    if (total > 8000) heavy++;
    sum += total;
  }
  return sum + heavy;
}

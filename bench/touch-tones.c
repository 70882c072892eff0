#include "start.h"

enum { FRAME = 205 };
static const short coefficients[8] = {27980, 26956, 25701, 24219, 19073, 16325, 13085, 9315};
static int resonate(short coefficient, short last, short before) { return (coefficient * last >> 14) - before; }
static void add_tone(short *samples, short coefficient, short start) {
  short last = start, before = 0;
  for (int i = 0; i < FRAME; i++) {
    samples[i] += last;
    short next = resonate(coefficient, last, before);
    before = last, last = next;
  }
}
static int power(const short *samples, short coefficient) {
  short last = 0, before = 0;
  for (int i = 0; i < FRAME; i++) {
    short next = (samples[i] >> 7) + resonate(coefficient, last, before);
    before = last, last = next;
  }
  return last * last + before * before - (short)resonate(coefficient, last, 0) * before;
}
static int strongest(const short *samples, int first) {
  int best = -1, most = 100000;
  for (int k = 0; k < 4; k++) {
    int p = power(samples, coefficients[first + k]);
    if (p > most) best = k, most = p;
  }
  return best;
}
static char detect(const short *samples) {
  int row = strongest(samples, 0), column = strongest(samples, 4);
  return row < 0 || column < 0 ? ' ' : "123A456B789C*0#D"[row * 4 + column];
}
static int bench(int n) {
  short *samples = make_vector((FRAME + 1) / 2);
  unsigned r = n, sum = 0;
  for (int k = 0; k < n; k++, r = r * 69069 + 1) {
    for (int i = 0; i < FRAME; i++) samples[i] = 0;
    if ((k & 7) != 7) {
      add_tone(samples, coefficients[r >> 30], 3000);
      add_tone(samples, coefficients[4 + (r >> 28 & 3)], 4000);
    }
    sum = sum * 31 + detect(samples);
  }
  return sum;
}

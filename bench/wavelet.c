#include "start.h"

enum { SIDE = 64, AREA = SIDE * SIDE };
static int absolute(int x) { return x < 0 ? -x : x; }
static int neighbours(const short *v, int i, int first, int last, int step) {
  return v[i == first ? i + step : i - step] + v[i == last ? i - step : i + step];
}
static void forward(short *v, int first, int last, int step) {
  for (int i = first + step; i <= last; i += 2 * step) v[i] -= neighbours(v, i, first, last, step) >> 1;
  for (int i = first; i <= last; i += 2 * step) v[i] += (neighbours(v, i, first, last, step) + 2) >> 2;
}
static void backward(short *v, int first, int last, int step) {
  for (int i = first; i <= last; i += 2 * step) v[i] -= (neighbours(v, i, first, last, step) + 2) >> 2;
  for (int i = first + step; i <= last; i += 2 * step) v[i] += neighbours(v, i, first, last, step) >> 1;
}
static void analyze(short *v) {
  for (int gap = 1; gap <= 4; gap *= 2) {
    for (int row = 0; row < AREA; row += gap * SIDE) forward(v, row, row + (SIDE - gap), gap);
    for (int x = 0; x < SIDE; x += gap) forward(v, x, x + (AREA - gap * SIDE), gap * SIDE);
  }
}
static void synthesize(short *v) {
  for (int gap = 4; gap; gap >>= 1) {
    for (int x = 0; x < SIDE; x += gap) backward(v, x, x + (AREA - gap * SIDE), gap * SIDE);
    for (int row = 0; row < AREA; row += gap * SIDE) backward(v, row, row + (SIDE - gap), gap);
  }
}
static int drop_small(short *v, int limit) {
  int kept = 0;
  for (int i = 0; i < AREA; i++) {
    if (absolute(v[i]) < limit) v[i] = 0;
    else kept++;
  }
  return kept;
}
static int difference(const short *v, const short *w) {
  int sum = 0;
  for (int i = 0; i < AREA; i++) sum += absolute(v[i] - w[i]);
  return sum;
}
static int bench(int n) {
  short *picture = make_vector(AREA / 2), *work = make_vector(AREA / 2);
  unsigned r = 1, sum = 0;
  for (int i = 0; i < AREA; i++, r = r * 5 + 0x3C6EF35F) picture[i] = (i & 31) * 24 + (i >> 2) + ((int)r >> 26) - 900;
  for (int k = 1; k <= n; k++) {
    for (int i = 0; i < AREA; i++) work[i] = picture[i];
    analyze(work);
    int kept = drop_small(work, k * 12);
    synthesize(work);
    sum = sum * 3 + kept + difference(picture, work);
  }
  return sum;
}

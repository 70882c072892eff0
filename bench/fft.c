#include "start.h"

enum { POINTS = 256 };
static short sines[POINTS], real[POINTS], imaginary[POINTS];

static void make_sines(void) {
  for (int i = 0; i < 128; i++) {
    short y = 4 * i * (128 - i);
    sines[i] = y;
    sines[i + 128] = -y;
  }
}
static void swap(short *v, int i, int j) {
  short x = v[i];
  v[i] = v[j];
  v[j] = x;
}
static int next_reversed(int j) {
  int bit = POINTS / 2;
  for (; j & bit; bit >>= 1) j ^= bit;
  return j | bit;
}
static void reorder(short *re, short *im) {
  for (int i = 0, j = 0; i < POINTS - 1; i++, j = next_reversed(j))
    if (i < j) swap(re, i, j), swap(im, i, j);
}
static void transform(short *re, short *im) {
  reorder(re, im);
  for (int span = 1, stride = POINTS / 2; span < POINTS; span *= 2, stride >>= 1)
    for (int k = 0, angle = 0; k < span; k++, angle += stride) {
      short c = sines[angle + POINTS / 4], s = sines[angle];
      for (int i = k; i < POINTS; i += span * 2) {
        int j = i + span;
        short xr = re[j], xi = im[j];
        short tr = (c * xr + s * xi) >> 15, ti = (c * xi - s * xr) >> 15;
        short ur = re[i] >> 1, ui = im[i] >> 1;
        re[j] = ur - tr;
        im[j] = ui - ti;
        re[i] = ur + tr;
        im[i] = ui + ti;
      }
    }
}
static int peak(const short *re, const short *im) {
  int best = 0, where = 0;
  for (int i = 0; i < POINTS / 2; i++) {
    int size = __builtin_abs(re[i]) + __builtin_abs(im[i]);
    if (size > best) best = size, where = i;
  }
  return best + where;
}
static int bench(int n) {
  int total = 0;
  make_sines();
  for (int frame = 0; frame < n; frame++) {
    for (int i = 0, phase = 0; i < POINTS; i++, phase += frame + 3) {
      real[i] = sines[phase & (POINTS - 1)] + (i & 7) * 256;
      imaginary[i] = 0;
    }
    transform(real, imaginary);
    total += peak(real, imaginary);
  }
  return total;
}

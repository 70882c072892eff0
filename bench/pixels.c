#include "start.h"

typedef unsigned short pixel;
#define CHANNEL(p, shift, mask) ((p) >> (shift) & (mask))
#define MIX(shift, mask) ((CHANNEL(p, shift, mask) * alpha + CHANNEL(q, shift, mask) * (16 - alpha)) >> 4 << (shift))
static void blend(pixel *to, pixel *from, int count, unsigned short alpha) {
  for (int i = 0; i < count; i++) {
    pixel p = from[i], q = to[i];
    to[i] = MIX(11, 31) | MIX(5, 63) | MIX(0, 31);
  }
}
static void tally(unsigned short *levels, pixel *row, int count) {
  for (int i = 0; i < count; i++) {
    pixel p = row[i];
    levels[(CHANNEL(p, 11, 31) + CHANNEL(p, 5, 63) + CHANNEL(p, 0, 31)) >> 1]++;
  }
}
static int bench(int n) {
  int count = n * 160;
  pixel *a = make_vector(count), *b = make_vector(count);
  unsigned short *levels = make_vector(32);
  unsigned r = 1;
  for (int i = 0; i < count; i++, r = r * 33 + 11) a[i] = r;
  for (int frame = 0; frame < n; frame++) blend(b, a, count, (frame + 3) & 15), tally(levels, b, count);
  return (unsigned)levels[24] << 16 | levels[25];
}

#include "start.h"

/* Half the cosine of each multiple of pi/16, times 8,192. */
enum { C1 = 4017, C2 = 3784, C3 = 3406, C4 = 2896, C5 = 2276, C6 = 1567, C7 = 799 };
static int descale(int x) { return (x + 4096) >> 13; }
static void transform_line(short *v, int at, int step) {
  int x0 = v[at], x1 = v[at + step], x2 = v[at + 2 * step], x3 = v[at + 3 * step];
  int x4 = v[at + 4 * step], x5 = v[at + 5 * step], x6 = v[at + 6 * step], x7 = v[at + 7 * step];
  int s0 = x0 + x7, s1 = x1 + x6, s2 = x2 + x5, s3 = x3 + x4;
  short d0 = x0 - x7, d1 = x1 - x6, d2 = x2 - x5, d3 = x3 - x4, e0 = s0 - s3, e1 = s1 - s2;
  v[at] = descale((short)(s0 + s1 + s2 + s3) * C4);
  v[at + 4 * step] = descale((short)(s0 + s3 - s1 - s2) * C4);
  v[at + 2 * step] = descale(e0 * C2 + e1 * C6);
  v[at + 6 * step] = descale(e0 * C6 - e1 * C2);
  v[at + step] = descale(d0 * C1 + d1 * C3 + d2 * C5 + d3 * C7);
  v[at + 3 * step] = descale(d0 * C3 - d1 * C7 - d2 * C1 - d3 * C5);
  v[at + 5 * step] = descale(d0 * C5 - d1 * C1 + d2 * C7 + d3 * C3);
  v[at + 7 * step] = descale(d0 * C7 - d1 * C5 + d2 * C3 - d3 * C1);
}
static void transform(short *block) {
  for (int row = 0; row < 64; row += 8) transform_line(block, row, 1);
  for (int column = 0; column < 8; column++) transform_line(block, column, 8);
}
static void load_block(short *block, const unsigned char *picture, int corner) {
  for (int y = 0; y < 8; y++)
    for (int x = 0; x < 8; x++) block[y * 8 + x] = picture[corner + y * 64 + x] - 128;
}
static int quantize(short *block, const short *reciprocals) {
  int size = 0;
  for (int i = 0; i < 64; i++) {
    int level = (block[i] * reciprocals[i] + 16384) >> 15;
    block[i] = level;
    size += level < 0 ? -level : level;
  }
  return size;
}
static int bench(int n) {
  unsigned char *picture = make_vector(512);
  short *block = make_vector(32), *reciprocals = make_vector(32);
  unsigned r = 1, sum = 0;
  for (int i = 0; i < 2048; i++, r = r * 33 + 12345) picture[i] = (i & 63) * 3 + (r >> 26);
  for (int i = 0; i < 64; i++) reciprocals[i] = 32768 / (4 + (i & 7) + (i >> 3));
  for (int k = 0; k < n; k++) {
    load_block(block, picture, (k & 7) * 8 + (k >> 3 & 15) * 64);
    transform(block);
    sum = sum * 3 + quantize(block, reciprocals);
  }
  return sum;
}

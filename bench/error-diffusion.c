#include "start.h"

enum { WIDTH = 64, HEIGHT = 40, WHITE = 4095, AREA = WIDTH * HEIGHT };
static int min(int a, int b) { return a < b ? a : b; }
static int sixteenths(int error, int k) { return (error * k + 8) >> 4; }
static int expose(int grey, int gain) { return min(WHITE, grey * gain >> 8); }
static void clear(short *row) {
  for (int x = 0; x < WIDTH + 2; x++) row[x] = 0;
}
static void dither_row(const unsigned short *greys, unsigned short *dots, const short *here, short *below, int gain) {
  int carried = 0;
  unsigned bits = 0;
  for (int x = 0; x < WIDTH; x++) {
    int wanted = expose(greys[x], gain) + here[x + 1] + carried, dark = wanted < 2048;
    int error = dark ? wanted : wanted - WHITE;
    bits = bits << 1 | dark;
    int behind = sixteenths(error, 3), under = sixteenths(error, 5), ahead = sixteenths(error, 7);
    below[x] += behind;
    below[x + 1] += under;
    below[x + 2] += error - behind - under - ahead;
    if ((x & 15) == 15) dots[x >> 4] = bits;
    carried = ahead;
  }
}
static short one_row[WIDTH + 2], other_row[WIDTH + 2];
static void dither(const unsigned short *picture, unsigned short *page, int gain) {
  short *here = one_row, *below = other_row;
  clear(one_row);
  for (int y = 0; y < HEIGHT; y++) {
    clear(below);
    dither_row(picture + y * WIDTH, page + y * (WIDTH / 16), here, below, gain);
    short *held = here;
    here = below;
    below = held;
  }
}
static unsigned digest(const unsigned short *page, unsigned sum) {
  for (int i = 0; i < AREA / 16; i++) sum = sum * 3 + page[i];
  return sum;
}
static int bench(int n) {
  unsigned short *picture = make_vector(AREA / 2), *page = make_vector(AREA / 32);
  unsigned r = 1, sum = 0;
  for (int i = 0; i < AREA; i++, r = r * 5 + 0x2545F491) picture[i] = (i & 63) * 32 + (i >> 1) + (r >> 23);
  for (int k = 0; k < n; k++) {
    dither(picture, page, 200 + k * 40);
    sum = digest(page, sum);
  }
  return sum;
}

#include "start.h"

static unsigned char *buffer;
static unsigned position;
static void put_bit(int bit) {
  if (bit) buffer[position >> 3] |= 128 >> (position & 7);
  position++;
}
static int get_bit(void) {
  unsigned at = position++;
  return buffer[at >> 3] >> (7 - (at & 7)) & 1;
}
static void put(unsigned x) {
  int width = 0;
  for (unsigned rest = x; rest != 1; rest >>= 1) width++;
  position += width;
  for (int k = width; k >= 0; k--) put_bit(x >> k & 1);
}
static int get(void) {
  int width = 0, x = 1;
  while (!get_bit()) width++;
  for (int k = 0; k != width; k++) x = x + x + get_bit();
  return x;
}
static int bench(int n) {
  buffer = make_vector(8000);
  unsigned r = 1, sum = 0;
  for (int i = 0; i < n; i++, r = r * 5 + 1) put(1 + (r & 511));
  position = 0;
  for (int i = 0; i < n; i++) sum += get();
  return sum;
}

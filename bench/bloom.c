#include "start.h"

typedef unsigned char byte;
static byte *bits;
static unsigned hash(byte *text, int from, int length) {
  unsigned h = 0;
  for (int i = 0; i < length; i++) h += text[from + i], h += h << 10, h ^= h >> 6;
  h += h << 3, h ^= h >> 11;
  return h + (h << 15);
}
static int add(unsigned h) {
  int fresh = 0;
  unsigned at = h & 65535;
  for (int k = 0; k < 4; k++, at += h >> 16) {
    unsigned bit = at & 32767, mask = 1 << (bit & 7);
    byte old = bits[bit >> 3];
    bits[bit >> 3] = old | mask;
    if (!(old & mask)) fresh = 1;
  }
  return fresh;
}
static int bench(int n) {
  bits = make_vector(1024);
  unsigned *text = make_vector(n + 4), r = 1;
  for (int i = 0; i < n + 4; i++, r = r * 65 + 3) text[i] = r;
  int fresh = 0;
  for (int i = 0; i < n; i++) fresh += add(hash((byte *)text, 3 * i, 6 + (i & 7)));
  return fresh;
}

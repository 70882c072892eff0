#include "start.h"

typedef unsigned char byte;
static int encode(unsigned short *wide, int count, byte *out) {
  int o = 0;
  for (int i = 0; i < count; i++) {
    unsigned short c = wide[i];
    if (c < 0x80) out[o++] = c;
    else if (c < 0x800) out[o++] = 0xC0 | c >> 6, out[o++] = 0x80 | (c & 63);
    else out[o++] = 0xE0 | c >> 12, out[o++] = 0x80 | (c >> 6 & 63), out[o++] = 0x80 | (c & 63);
  }
  return o;
}
static int decode(byte *in, int size, unsigned short *wide) {
  int o = 0;
  for (int i = 0; i < size;) {
    byte lead = in[i++];
    int left = lead < 0x80 ? 0 : lead < 0xE0 ? 1 : 2;
    unsigned c = lead < 0x80 ? lead : lead < 0xE0 ? lead & 31 : lead & 15;
    for (; left; left--, i++) {
      if ((in[i] & 0xC0) != 0x80) return -1;
      c = c << 6 | (in[i] & 63);
    }
    wide[o++] = c;
  }
  return o;
}
static int bench(int n) {
  unsigned short *wide = make_vector(1000);
  byte *text = make_vector(1500);
  unsigned r = 1, sum = 0;
  for (int i = 0; i < 2000; i++, r = r * 33 + 7) wide[i] = r >> (19 + (i & 7));
  for (int round = 0; round < n; round++) {
    sum += decode(text, encode(wide, 2000, text), wide);
    sum += wide[round * 9];
  }
  return sum;
}

#include "start.h"

typedef unsigned char byte;
static unsigned seed = 88172645;
static unsigned next_random(void) {
  seed ^= seed << 13;
  seed ^= seed >> 17;
  return seed ^= seed << 5;
}
static int stuff(byte *out, const byte *in, int size) {
  const byte *end = in + size;
  byte *code_at = out, *o = out + 1, code = 1;
  while (in < end) {
    if (code == 255) {
      *code_at = code, code_at = o++, code = 1;
      continue;
    }
    byte b = *in++;
    if (b) *o++ = b, code++; else *code_at = code, code_at = o++, code = 1;
  }
  *code_at = code;
  *o++ = 0;
  return o - out;
}
static int unstuff(byte *out, const byte *in) {
  byte *o = out, code = *in++, left = code - 1, b;
  while ((b = *in++)) {
    if (left) {
      *o++ = b, left--;
    } else {
      if (code != 255) *o++ = 0;
      code = b, left = b - 1;
    }
  }
  return left ? -1 : o - out;
}
static int same(const byte *a, const byte *b, int size) {
  for (int i = 0; i < size; i++)
    if (a[i] != b[i]) return 0;
  return 1;
}
static int bench(int n) {
  byte *data = make_vector(512), *frame = make_vector(256), *packet = make_vector(256);
  for (int i = 0; i < 2048; i++) {
    unsigned r = next_random();
    data[i] = i < 1024 && !(r & 0x700) ? 0 : r;
  }
  unsigned sum = 0;
  for (int round = 0; round < n; round++) {
    byte *source = data + 4 * (next_random() & 255);
    int size = 200 + (next_random() & 511), sent = stuff(frame, source, size);
    if (unstuff(packet, frame) != size || !same(source, packet, size)) return -1;
    sum = sum * 3 + sent + frame[0];
  }
  return sum;
}

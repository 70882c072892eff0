#include "start.h"

typedef unsigned char byte;
static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
static int encode(byte *in, int size, byte *out) {
  int o = 0;
  for (int i = 0; i < size; i += 3, o += 4) {
    unsigned bits = in[i] << 16 | in[i + 1] << 8 | in[i + 2];
    out[o] = alphabet[bits >> 18 & 63], out[o + 1] = alphabet[bits >> 12 & 63];
    out[o + 2] = alphabet[bits >> 6 & 63], out[o + 3] = alphabet[bits & 63];
  }
  return o;
}
static int sextet(int c) { return c >= 97 ? c - 71 : c >= 65 ? c - 65 : c >= 48 ? c + 4 : c == 43 ? 62 : 63; }
static int decode(byte *in, int size, byte *out) {
  int o = 0, count = 0;
  unsigned bits = 0;
  for (int i = 0; i < size; i++) {
    bits = bits << 6 | sextet(in[i]);
    if (count < 2) count += 6; else count -= 2, out[o++] = bits >> count;
  }
  return o;
}
static int bench(int n) {
  byte *data = make_vector(750), *text = make_vector(1000);
  int sum = 0;
  for (int i = 0; i < 3000; i++) data[i] = i * 37;
  for (int round = 0; round < n; round++) {
    sum += decode(text, encode(data, 3000, text), data);
    sum += text[round];
  }
  return sum;
}

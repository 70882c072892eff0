#include "start.h"

typedef struct { unsigned *state, *block, *schedule; int taken; } context;
static inline unsigned rotate(unsigned x, int k) { return x << k | x >> (32 - k); }
static void expand(const unsigned *block, unsigned *w) {
  for (int i = 0; i < 16; i++) w[i] = block[i];
  for (int i = 16; i < 80; i++) w[i] = rotate(w[i - 3] ^ w[i - 8] ^ w[i - 14] ^ w[i - 16], 1);
}
static unsigned mix(int i, unsigned b, unsigned c, unsigned d) {
  if (i < 20) return ((b & c) | (~b & d)) + 0x5A827999;
  if (i < 40) return (b ^ c ^ d) + 0x6ED9EBA1;
  if (i < 60) return ((b & c) | (d & (b | c))) + 0x8F1BBCDC;
  return (b ^ c ^ d) + 0xCA62C1D6;
}
static void compress(context *x) {
  unsigned *h = x->state, *w = x->schedule;
  expand(x->block, w);
  unsigned a = h[0], b = h[1], c = h[2], d = h[3], e = h[4];
  for (int i = 0; i < 80; i++) {
    unsigned t = rotate(a, 5) + mix(i, b, c, d) + e + w[i];
    e = d, d = c, c = rotate(b, 30), b = a, a = t;
  }
  h[0] += a, h[1] += b, h[2] += c, h[3] += d, h[4] += e;
}
static void start(context *x) {
  unsigned *h = x->state;
  h[0] = 0x67452301, h[1] = 0xEFCDAB89, h[2] = 0x98BADCFE, h[3] = 0x10325476, h[4] = 0xC3D2E1F0;
  x->taken = 0;
}
static void take(context *x, int byte) {
  int at = x->taken & 63;
  ((unsigned char *)x->block)[at] = byte;
  x->taken++;
  if (at == 63) compress(x);
}
static void finish(context *x) {
  int bits = x->taken * 8;
  take(x, 128);
  while ((x->taken & 63) != 56) take(x, 0);
  x->block[14] = 0;
  x->block[15] = bits;
  compress(x);
}
static unsigned digest(context *x, const unsigned char *data, int size) {
  start(x);
  for (int i = 0; i < size; i++) take(x, data[i]);
  finish(x);
  return x->state[0];
}
static int bench(int n) {
  context *x = make_vector(4);
  x->state = make_vector(5), x->block = make_vector(16), x->schedule = make_vector(80);
  unsigned char *data = make_vector(n * 64);
  unsigned sum = 0;
  for (int i = 0; i < n * 256; i++) data[i] = i * 7;
  for (int k = 1; k <= n; k++) sum += digest(x, data, k * 251);
  return sum;
}

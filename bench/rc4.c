#include "start.h"

typedef unsigned char byte;
static void schedule(byte *s, byte *key, int length) {
  for (int i = 0; i < 256; i++) s[i] = i;
  for (int i = 0, j = 0, k = 0; i < 256; i++) {
    j = (j + s[i] + key[k]) & 255;
    byte t = s[i];
    s[i] = s[j], s[j] = t;
    if (++k == length) k = 0;
  }
}
static void encipher(byte *s, byte *data, int size) {
  byte i = 0, j = 0;
  for (int at = 0; at < size; at++) {
    byte a = s[++i], b = s[j += a];
    s[i] = b, s[j] = a;
    data[at] ^= s[(byte)(a + b)];
  }
}
static int bench(int n) {
  byte *s = make_vector(64), *data = make_vector(n * 25);
  unsigned sum = 0;
  for (int round = 0; round < n; round++) {
    schedule(s, data, round + 5);
    encipher(s, data, n * 100);
    sum += ((unsigned *)data)[round];
  }
  return sum;
}

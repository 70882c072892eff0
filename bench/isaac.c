#include "start.h"

static unsigned state[256], results[256], last_a, last_b, counter;
static int used = 256;
static unsigned indirect(unsigned x) { return state[x >> 2 & 255]; }
static unsigned stir(unsigned a, int i) {
  switch (i & 3) {
    case 0: return a ^ a << 13;
    case 1: return a ^ a >> 6;
    case 2: return a ^ a << 2;
    default: return a ^ a >> 16;
  }
}
static void generate(void) {
  unsigned a = last_a, b = last_b + ++counter;
  for (int i = 0; i < 256; i++) {
    unsigned x = state[i];
    a = stir(a, i) + state[(i + 128) & 255];
    unsigned y = indirect(x) + a + b;
    state[i] = y;
    results[i] = b = indirect(y >> 8) + x;
  }
  last_a = a;
  last_b = b;
}
static void set_key(const char *key, int size) {
  unsigned x = 0x9E3779B9;
  for (int i = 0; i < 256; i++) {
    state[i] = x;
    x = stir(x, i) + (unsigned char)key[i % size];
  }
  generate();
  generate();
}
static unsigned next_word(void) {
  if (used == 256) generate(), used = 0;
  return results[used++];
}
static void encipher(unsigned *packet, int words) {
  for (int i = 0; i < words; i++) packet[i] ^= next_word();
}
static int bench(int n) {
  unsigned *packet = make_vector(376), sum = 0;
  set_key("a shared secret", 15);
  for (int i = 0; i < 376; i++) packet[i] = i;
  for (int k = 0; k < n; k++)
    for (int words = 16; words <= 376; words += 72) encipher(packet, words);
  for (int i = 0; i < 376; i++) sum = sum * 3 + packet[i];
  return sum;
}

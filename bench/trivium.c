#include "start.h"

typedef unsigned char byte;
static unsigned a[4], b[4], c[4];
static inline unsigned tap(const unsigned *reg, int k) {
  int word = k / 32, bits = k % 32;
  return reg[word - 1] << bits | reg[word] >> (32 - bits);
}
static void feed(unsigned *reg, unsigned word) {
  reg[3] = reg[2];
  reg[2] = reg[1];
  reg[1] = reg[0];
  reg[0] = word;
}
static unsigned step(void) {
  unsigned x = tap(a, 66) ^ tap(a, 93), y = tap(b, 69) ^ tap(b, 84), z = tap(c, 66) ^ tap(c, 111);
  unsigned to_b = x ^ (tap(a, 91) & tap(a, 92)) ^ tap(b, 78);
  unsigned to_c = y ^ (tap(b, 82) & tap(b, 83)) ^ tap(c, 87);
  unsigned to_a = z ^ (tap(c, 109) & tap(c, 110)) ^ tap(a, 69);
  feed(a, to_a);
  feed(b, to_b);
  feed(c, to_c);
  return x ^ y ^ z;
}
static void load(unsigned *reg, unsigned first, unsigned second, unsigned third, unsigned fourth) {
  reg[0] = first, reg[1] = second, reg[2] = third, reg[3] = fourth;
}
static void start(const unsigned *key, unsigned nonce) {
  load(a, key[0], key[1], key[2] & 0xFFFF0000, 0);
  load(b, nonce, 0, 0, 0);
  load(c, 0, 0, 0, 0x000E0000);
  for (int i = 0; i < 36; i++) step();
}
static void encipher(unsigned *message, int size) {
  int words = size >> 2;
  for (int i = 0; i < words; i++) message[i] ^= step();
  unsigned stream = step();
  for (int i = words * 4; i < size; i++, stream <<= 8) ((byte *)message)[i] ^= stream >> 24;
}
static int bench(int n) {
  unsigned *key = make_vector(3), *message = make_vector(128), r = n, sum = 0;
  for (int i = 0; i < 3; i++, r = r * 69069 + 1) key[i] = r;
  for (int i = 0; i < 512; i++) ((byte *)message)[i] = i;
  for (int k = 0; k < n; k++) {
    start(key, k);
    encipher(message, 256 + (k * 37 & 255));
  }
  for (int i = 0; i < 128; i++) sum += message[i];
  return sum;
}

#include "start.h"

typedef unsigned char byte;
enum { ROUNDS = 27 };
static inline unsigned rotate_left(unsigned x, int k) { return x << k | x >> (32 - k); }
static inline unsigned rotate_right(unsigned x, int k) { return rotate_left(x, 32 - k); }
static unsigned *expand_key(unsigned seed) {
  unsigned *keys = make_vector(ROUNDS), k = seed, a = seed + 0x08080808, b = seed + 0x10101010, c = seed + 0x18181818;
  for (int i = 0; i < ROUNDS; i++) {
    keys[i] = k;
    unsigned new = (rotate_right(a, 8) + k) ^ i;
    k = rotate_left(k, 3) ^ new;
    a = b, b = c, c = new;
  }
  return keys;
}
static void encipher(unsigned *block, const unsigned *keys) {
  unsigned x = block[0], y = block[1];
  for (int i = 0; i < ROUNDS; i++) {
    x = (rotate_right(x, 8) + y) ^ keys[i];
    y = rotate_left(y, 3) ^ x;
  }
  block[0] = x, block[1] = y;
}
static void mask(byte *packet, int size, unsigned nonce, const unsigned *keys, unsigned *block) {
  for (int i = 0; i < size; i++) {
    if ((i & 7) == 0) {
      block[0] = nonce, block[1] = i;
      encipher(block, keys);
    }
    packet[i] ^= ((byte *)block)[i & 7];
  }
}
static unsigned check_word(const byte *packet, int size, const unsigned *keys, unsigned *block) {
  block[0] = size, block[1] = 0;
  encipher(block, keys);
  for (int i = 0; i < size; i++) {
    int at = i & 7;
    ((byte *)block)[at] ^= packet[i];
    if (at == 7 || i == size - 1) encipher(block, keys);
  }
  return block[0];
}
static int bench(int n) {
  unsigned *secrecy = expand_key(0x03020100), *integrity = expand_key(n), sum = 0;
  byte *packet = make_vector(64);
  unsigned *block = make_vector(2);
  for (int i = 0; i < 256; i++) packet[i] = i;
  for (int k = 0; k < n; k++) {
    int size = 100 + (k * 45 & 127);
    mask(packet, size, k, secrecy, block);
    sum += check_word(packet, size, integrity, block);
  }
  return sum;
}

#include "start.h"

enum { ROUNDS = 12, TABLE_SIZE = 2 * (ROUNDS + 1) };
static unsigned rotate_left(unsigned x, unsigned count) { return x << (count & 31) | x >> (-count & 31); }
static unsigned rotate_right(unsigned x, unsigned count) { return x >> (count & 31) | x << (-count & 31); }
static void expand_key(unsigned *table, unsigned *key) {
  unsigned x = 0xB7E15163, a = 0, b = 0;
  for (int i = 0; i < TABLE_SIZE; i++, x += 0x9E3779B9) table[i] = x;
  for (int left = 3 * TABLE_SIZE, i = 0, j = 0; left > 0; left--) {
    a = table[i] = rotate_left(table[i] + a + b, 3);
    b = key[j] = rotate_left(key[j] + a + b, a + b);
    if (++i == TABLE_SIZE) i = 0;
    j = (j + 1) & 3;
  }
}
static void encipher(const unsigned *table, unsigned *block) {
  unsigned a = block[0] + table[0], b = block[1] + table[1];
  for (int i = 2; i < TABLE_SIZE; i += 2) {
    a = rotate_left(a ^ b, b) + table[i];
    b = rotate_left(b ^ a, a) + table[i + 1];
  }
  block[0] = a, block[1] = b;
}
static void decipher(const unsigned *table, unsigned *block) {
  unsigned a = block[0], b = block[1];
  for (int i = TABLE_SIZE - 2; i > 0; i -= 2) {
    b = rotate_right(b - table[i + 1], a) ^ a;
    a = rotate_right(a - table[i], b) ^ b;
  }
  block[0] = a - table[0], block[1] = b - table[1];
}
static unsigned digest(const unsigned *data, int size, unsigned sum) {
  for (int i = 0; i < size; i++) sum = sum * 3 + data[i];
  return sum;
}
static int bench(int n) {
  unsigned *table = make_vector(TABLE_SIZE), *data = make_vector(256), key[4] = {0}, sum = 0;
  for (int i = 0; i < 256; i++) data[i] = i;
  for (int round = 0; round < n; round++) {
    expand_key(table, key);
    for (int i = 0; i < 256; i += 2) encipher(table, data + i);
    sum = digest(data, 256, sum);
    for (int i = 0; i < 256; i += 2) decipher(table, data + i);
  }
  return digest(data, 256, sum);
}

#include "start.h"

static unsigned char boxes[4][256];
static int substitute(int box, int nibble) { return (nibble * (box + box + 3) ^ box * 5 ^ nibble * nibble << 1) & 15; }
static void make_boxes(void) {
  for (int pair = 0; pair < 4; pair++)
    for (int b = 0; b < 256; b++)
      boxes[pair][b] = substitute(pair + pair + 1, b >> 4) << 4 | substitute(pair + pair, b & 15);
}
static unsigned scramble(unsigned x) {
  unsigned y = (unsigned)boxes[3][x >> 24] << 24 | boxes[2][x >> 16 & 255] << 16 | boxes[1][x >> 8 & 255] << 8 |
               boxes[0][x & 255];
  return y << 11 | y >> 21;
}
static unsigned *schedule(const unsigned *key, int forward) {
  unsigned *keys = make_vector(32);
  for (int i = 0; i < 32; i++) keys[i] = key[i < forward ? i & 7 : 7 - (i & 7)];
  return keys;
}
static void crypt(unsigned *block, const unsigned *keys) {
  unsigned a = block[0], b = block[1];
  for (int i = 0; i < 32; i += 2) {
    b ^= scramble(a + keys[i]);
    a ^= scramble(b + keys[i + 1]);
  }
  block[0] = b, block[1] = a;
}
static void chain(unsigned *block, const unsigned *previous) {
  block[0] ^= previous[0];
  block[1] ^= previous[1];
}
static void encipher(unsigned *data, int words, const unsigned *keys) {
  for (int i = 2; i < words; i += 2) {
    chain(data + i, data + i - 2);
    crypt(data + i, keys);
  }
}
static void decipher(unsigned *data, int words, const unsigned *keys) {
  for (int i = words - 2; i > 0; i -= 2) {
    crypt(data + i, keys);
    chain(data + i, data + i - 2);
  }
}
static unsigned checksum(const unsigned *data, int words) {
  unsigned sum = 0;
  for (int i = 0; i < words; i++) sum += data[i];
  return sum;
}
static int bench(int n) {
  int words = 2 * (n + 1);
  unsigned *data = make_vector(words), *key = make_vector(8), r = n;
  make_boxes();
  for (int i = 0; i < 8; i++, r = r * 69069 + 1) key[i] = r;
  for (int i = 0; i < words; i++) data[i] = i;
  encipher(data, words, schedule(key, 24));
  unsigned sealed = checksum(data, words);
  decipher(data, words, schedule(key, 8));
  return sealed + checksum(data, words);
}

#include "start.h"

static unsigned subkeys[18], boxes[1024];
static unsigned scramble(unsigned x) {
  return ((boxes[x >> 24] + boxes[256 + (x >> 16 & 255)]) ^ boxes[512 + (x >> 8 & 255)]) + boxes[768 + (x & 255)];
}
static void encipher(unsigned *block) {
  unsigned l = block[0], r = block[1];
  for (int i = 0; i < 16; i++) {
    unsigned t = l ^ subkeys[i];
    l = r ^ scramble(t);
    r = t;
  }
  block[0] = r ^ subkeys[17];
  block[1] = l ^ subkeys[16];
}
static void decipher(unsigned *block) {
  unsigned l = block[0], r = block[1];
  for (int i = 17; i > 1; i--) {
    unsigned t = l ^ subkeys[i];
    l = r ^ scramble(t);
    r = t;
  }
  block[0] = r ^ subkeys[0];
  block[1] = l ^ subkeys[1];
}
static void fill(unsigned *table, int size, unsigned r) {
  for (int i = 0; i < size; i++, r = r * 33 + 0x243F6A89) table[i] = r;
}
static void rewrite(unsigned *table, int size, unsigned *block) {
  for (int i = 0; i < size; i += 2) {
    encipher(block);
    table[i] = block[0];
    table[i + 1] = block[1];
  }
}
static void set_key(const char *key, int size) {
  fill(subkeys, 18, 3);
  fill(boxes, 1024, 14);
  for (int i = 0; i < 18; i++) {
    unsigned word = 0;
    for (int j = 0; j < 4; j++) word = word << 8 | (unsigned char)key[(i * 4 + j) % size];
    subkeys[i] ^= word;
  }
  unsigned *block = make_vector(2);
  rewrite(subkeys, 18, block);
  rewrite(boxes, 1024, block);
}
static unsigned total(const unsigned *data, int size) {
  unsigned sum = 0;
  for (int i = 0; i < size; i++) sum += data[i];
  return sum;
}
static int bench(int n) {
  int size = n * 2;
  unsigned *data = make_vector(size);
  fill(data, size, n);
  set_key("a red herring", 13);
  unsigned plain = total(data, size);
  for (int i = 0; i < size; i += 2) encipher(data + i);
  unsigned secret = total(data, size);
  for (int i = 0; i < size; i += 2) decipher(data + i);
  return total(data, size) == plain ? (int)secret : -1;
}

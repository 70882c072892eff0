#include "start.h"

static unsigned char table[256], schedule[128];
static void make_table(void) {
  unsigned r = 11;
  for (int i = 0; i < 256; i++) table[i] = i;
  for (int i = 0; i < 256; i++, r = r * 69069 + 1) {
    unsigned char j = r >> 24, held = table[i];
    table[i] = table[j];
    table[j] = held;
  }
}
static void set_key(const char *key) {
  for (int i = 0; i < 128; i++) schedule[i] = key[i % 10];
}
static unsigned substitute(unsigned x, int k) { return table[x ^ schedule[k]]; }
static unsigned permute(unsigned w, int round) {
  int k = round * 4;
  unsigned low = w & 255, high = w >> 8;
  high ^= substitute(low, k);
  low ^= substitute(high, k + 1);
  high ^= substitute(low, k + 2);
  low ^= substitute(high, k + 3);
  return high << 8 | low;
}
static void encipher(unsigned short *block) {
  unsigned a = block[0], b = block[1], c = block[2], d = block[3];
  for (int round = 0; round < 32; round++) {
    unsigned g = permute(a, round), count = round + 1, last = d;
    d = c;
    if ((round & 8) == 0) c = b, a = g ^ last ^ count;
    else c = a ^ b ^ count, a = last;
    b = g;
  }
  block[0] = a, block[1] = b, block[2] = c, block[3] = d;
}
static unsigned short feedback[4];
static void transform(unsigned short *data, int blocks, int sending) {
  for (int j = 0; j < 4; j++) feedback[j] = j + 1993;
  for (int at = 0; at < blocks * 4; at += 4) {
    encipher(feedback);
    for (int j = 0; j < 4; j++) {
      unsigned short in = data[at + j], out = in ^ feedback[j];
      data[at + j] = out;
      feedback[j] = sending ? out : in;
    }
  }
}
static unsigned digest(const unsigned short *data, int count) {
  unsigned sum = 0;
  for (int i = 0; i < count; i++) sum = sum * 3 + data[i];
  return sum;
}
static int bench(int n) {
  unsigned short *data = make_vector(n * 2);
  make_table();
  set_key("ten bytes!");
  for (int i = 0; i < n * 4; i++) data[i] = i;
  transform(data, n, 1);
  unsigned sent = digest(data, n * 4);
  transform(data, n, 0);
  return sent + digest(data, n * 4);
}

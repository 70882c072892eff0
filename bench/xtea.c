#include "start.h"

static unsigned mix(unsigned x) { return (x << 4 ^ x >> 5) + x; }
static void encipher(unsigned *block, unsigned *key) {
  unsigned y = block[0], z = block[1], sum = 0;
  for (int round = 0; round < 32; round++) {
    y += mix(z) ^ (sum + key[sum & 3]);
    sum += 0x9E3779B9;
    z += mix(y) ^ (sum + key[sum >> 11 & 3]);
  }
  block[0] = y, block[1] = z;
}
static int bench(int n) {
  unsigned *data = make_vector(n + n + 2), *key = make_vector(4);
  for (int i = 0; i < 4; i++) key[i] = n + i;
  for (int i = 0; i < n; i++) {
    unsigned *block = data + 2 * i;
    encipher(block, key);
    block[2] = i ^ block[0], block[3] = block[1];
  }
  return data[n + n];
}

#include "start.h"

typedef unsigned char byte;
static byte sbox[256], round_keys[176], shifted[16];

static byte times_two(byte x) { return x << 1 ^ (x & 0x80 ? 0x1B : 0); }
static byte rotate_byte(byte x, int k) { return x << k | x >> (8 - k); }

static void make_sbox(void) {
  byte powers[256], x = 1;
  for (int i = 0; i < 256; i++, x ^= times_two(x)) powers[i] = x;
  sbox[0] = 0x63;
  for (int i = 0; i < 255; i++) {
    byte q = powers[255 - i];
    sbox[powers[i]] = q ^ rotate_byte(q, 1) ^ rotate_byte(q, 2) ^ rotate_byte(q, 3) ^ rotate_byte(q, 4) ^ 0x63;
  }
}
static void expand_key(const byte *key) {
  for (int i = 0; i < 16; i++) round_keys[i] = key[i];
  byte constant = 1;
  for (int at = 16; at < 176; at += 16, constant = times_two(constant))
    for (int i = 0; i < 16; i++) {
      byte x = i < 4 ? sbox[round_keys[at - 4 + ((i + 1) & 3)]] : round_keys[at + i - 4];
      round_keys[at + i] = x ^ round_keys[at + i - 16] ^ (i == 0 ? constant : 0);
    }
}
static void xor_block(byte *to, const byte *a, const byte *b) {
  for (int i = 0; i < 16; i++) to[i] = a[i] ^ b[i];
}
static void substitute_and_shift(const byte *state) {
  for (int i = 0; i < 16; i++) shifted[i] = sbox[state[i * 5 & 15]];
}
static void mix_columns(void) {
  for (int i = 0; i < 16; i += 4) {
    byte a = shifted[i], b = shifted[i + 1], c = shifted[i + 2], d = shifted[i + 3];
    byte all = a ^ b ^ c ^ d;
    shifted[i] = a ^ all ^ times_two(a ^ b);
    shifted[i + 1] = b ^ all ^ times_two(b ^ c);
    shifted[i + 2] = c ^ all ^ times_two(c ^ d);
    shifted[i + 3] = d ^ all ^ times_two(d ^ a);
  }
}
static void encipher(byte *state) {
  xor_block(state, state, round_keys);
  for (int round = 1; round <= 10; round++) {
    substitute_and_shift(state);
    if (round < 10) mix_columns();
    xor_block(state, shifted, round_keys + round * 16);
  }
}
static int bench(int n) {
  int *words = make_vector(n * 4);
  byte key[16], *buffer = (byte *)words;
  make_sbox();
  for (int i = 0; i < 16; i++) key[i] = i;
  expand_key(key);
  for (int i = 0; i < n * 16; i++) buffer[i] = i * 17;
  for (int i = 0; i < n; i++) {
    byte *block = buffer + i * 16;
    if (i > 0) xor_block(block, block, block - 16);
    encipher(block);
  }
  return words[n * 4 - 1];
}

#include "start.h"

typedef unsigned short half;
static half times(half a, half b) {
  if (!a) return 1 - b;
  if (!b) return 1 - a;
  unsigned p = (unsigned)a * b;
  half low = p, high = p >> 16;
  return low - high + (low < high);
}
static void expand_key(half *keys) {
  for (int i = 8; i < 52; i++) {
    int base = (i & -8) - 8;
    keys[i] = keys[base + ((i + 1) & 7)] << 9 | keys[base + ((i + 2) & 7)] >> 7;
  }
}
static void encipher(half *block, const half *keys) {
  half a = block[0], b = block[1], c = block[2], d = block[3];
  for (int k = 0; k < 48; k += 6) {
    a = times(a, keys[k]);
    b += keys[k + 1];
    c += keys[k + 2];
    d = times(d, keys[k + 3]);
    half s = times(a ^ c, keys[k + 4]), t = times(s + (b ^ d), keys[k + 5]), u = s + t, old_b = b;
    a ^= t, b = c ^ t, c = old_b ^ u, d ^= u;
  }
  block[0] = times(a, keys[48]);
  block[1] = c + keys[49];
  block[2] = b + keys[50];
  block[3] = times(d, keys[51]);
}
static void feed_back(half *data, int count, const half *keys, int forward) {
  half *reg = make_vector(2);
  for (int at = 0; at < count; at += 4) {
    encipher(reg, keys);
    for (int j = 0; j < 4; j++) {
      half in = data[at + j], out = in ^ reg[j];
      data[at + j] = out;
      reg[j] = forward ? out : in;
    }
  }
}
static int total(const half *data, int count) {
  int sum = 0;
  for (int i = 0; i < count; i++) sum += data[i];
  return sum;
}
static int bench(int n) {
  half *keys = make_vector(26), *data = make_vector(n * 2);
  int count = n * 4;
  for (int i = 0; i < 8; i++) keys[i] = (i + n) * 40503;
  for (int i = 0; i < count; i++) data[i] = i * 9;
  expand_key(keys);
  int plain = total(data, count);
  feed_back(data, count, keys, 1);
  int secret = total(data, count);
  feed_back(data, count, keys, 0);
  return total(data, count) == plain ? secret : -1;
}

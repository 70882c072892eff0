#include "start.h"

typedef unsigned char byte;
enum { CHECKS = 8, PAYLOAD = 128, SIZE = PAYLOAD + CHECKS };
static byte powers[512], logs[256], generator[12];
static void make_field(void) {
  for (int i = 0, x = 1; i < 255; i++, x = x < 128 ? x * 2 : x * 2 ^ 0x11D) {
    powers[i] = powers[i + 255] = x;
    logs[x] = i;
  }
}
static int times(int a, int b) { return a && b ? powers[logs[a] + logs[b]] : 0; }
static void make_generator(void) {
  generator[0] = 1;
  for (int i = 0; i < CHECKS; i++)
    for (int j = i + 1; j > 0; j--) generator[j] ^= times(generator[j - 1], powers[i]);
}
static void encode(byte *sector) {
  for (int j = PAYLOAD; j < SIZE; j++) sector[j] = 0;
  for (int i = 0; i < PAYLOAD; i++) {
    int feedback = sector[i] ^ sector[PAYLOAD];
    for (int j = 1; j < CHECKS; j++) sector[PAYLOAD + j - 1] = sector[PAYLOAD + j] ^ times(feedback, generator[j]);
    sector[SIZE - 1] = times(feedback, generator[CHECKS]);
  }
}
static int syndrome(const byte *sector, int k) {
  int root = powers[k], s = 0;
  for (int i = 0; i < SIZE; i++) s = times(s, root) ^ sector[i];
  return s;
}
/* Gives the place of the one damaged byte, or -1 if the syndromes do not fit one. */
static int mend(byte *sector) {
  int first = syndrome(sector, 0), second = syndrome(sector, 1);
  if (!first || !second) return -1;
  int gap = logs[second] - logs[first], degree = gap < 0 ? gap + 255 : gap, place = SIZE - 1 - degree;
  for (int k = 2, last = second; k < CHECKS; k++) {
    int s = syndrome(sector, k);
    if (s != times(last, powers[degree])) return -1;
    last = s;
  }
  if (place < 0) return -1;
  sector[place] ^= first;
  return place;
}
static int bench(int n) {
  make_field();
  make_generator();
  byte *sector = make_vector(SIZE / 4);
  unsigned sum = 0;
  for (int k = 0; k < n; k++) {
    int hit = k * 37 & 127;
    for (int i = 0; i < PAYLOAD; i++) sector[i] = i * 5 + k;
    encode(sector);
    sector[hit] = ~sector[hit];
    if (mend(sector) != hit) return -1;
    sum = sum * 3 + sector[hit] + sector[PAYLOAD];
  }
  return sum;
}

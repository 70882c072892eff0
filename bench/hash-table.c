#include "start.h"

static int size = 16, used, *keys, *counts;

static unsigned hash(int key) {
  unsigned h = key * 31u;
  return h ^ h >> 7;
}
static int slot_of(int key) {
  int mask = size - 1, i = hash(key) & mask;
  while (keys[i] != key && keys[i]) i = (i + 1) & mask;
  return i;
}
static void grow(void) {
  int old_size = size, *old_keys = keys, *old_counts = counts;
  size *= 2;
  keys = make_vector(size), counts = make_vector(size);
  for (int i = 0; i != old_size; i++) {
    int key = old_keys[i];
    if (key) {
      int slot = slot_of(key);
      keys[slot] = key;
      counts[slot] = old_counts[i];
    }
  }
}
static void count(int key) {
  int slot = slot_of(key);
  counts[slot]++;
  if (!keys[slot]) {
    keys[slot] = key;
    if (++used * 4 > size * 3) grow();
  }
}
static unsigned next(unsigned x) { return x * 5 + 12345; }
static int key_of(unsigned x) { return (x >> 8 & 0x3F3F3) + 1; }
static int bench(int n) {
  keys = make_vector(16), counts = make_vector(16);
  unsigned x = 1;
  for (int i = 0; i != n; i++, x = next(x)) count(key_of(x));
  int sum = used;
  x = 2;
  for (int i = 0; i != n; i++, x = next(x)) sum += counts[slot_of(key_of(x))];
  return sum;
}

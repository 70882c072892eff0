#include "start.h"

enum { PLACES = 1024 };
static unsigned keys[PLACES];
static int items[PLACES];
static unsigned char distances[PLACES];
static int home(unsigned key) {
  unsigned h = (key ^ key >> 15) * 0x2C1B3C6D;
  return (h ^ h >> 16) & (PLACES - 1);
}
static int after(int i) { return (i + 1) & (PLACES - 1); }
static void put(int i, unsigned key, int item, int distance) {
  keys[i] = key;
  items[i] = item;
  distances[i] = distance;
}
static void insert(unsigned key, int item) {
  for (int i = home(key), distance = 1;; i = after(i), distance++) {
    int theirs = distances[i];
    if (theirs == 0) {
      put(i, key, item, distance);
      return;
    }
    if (theirs < distance) {
      unsigned their_key = keys[i];
      int their_item = items[i];
      put(i, key, item, distance);
      key = their_key, item = their_item, distance = theirs;
    }
  }
}
static int find(unsigned key) {
  for (int i = home(key), distance = 1; distances[i] >= distance; i = after(i), distance++)
    if (keys[i] == key) return i;
  return -1;
}
static void remove(int i) {
  for (;;) {
    int next = after(i), distance = distances[next];
    if (distance <= 1) break;
    put(i, keys[next], items[next], distance - 1);
    i = next;
  }
  distances[i] = 0;
}
static unsigned handle(int serial) { return 0x40000 + serial * 12; }
static int bench(int n) {
  unsigned r = 3;
  int sum = 0;
  for (int serial = 0; serial < n; serial++, r = r * 69069 + 1) {
    int old = find(handle(serial - 850));
    if (old >= 0) remove(old);
    insert(handle(serial), serial);
    int i = find(handle(serial - (int)(r >> 22)));
    sum += i >= 0 ? i + items[i] : 1;
  }
  return sum;
}

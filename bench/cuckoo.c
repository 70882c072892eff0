#include "start.h"

enum { HALF = 1024 };
static unsigned keys[2 * HALF];
static int counts[2 * HALF], lost;
static int first_place(unsigned key) {
  unsigned h = key ^ key >> 15;
  h += h << 3;
  return (h ^ h >> 9) & (HALF - 1);
}
static int second_place(unsigned key) { return HALF + (key * 0x9E3779B1 >> 22); }
static int find(unsigned key) {
  int place = first_place(key);
  if (keys[place] == key) return place;
  place = second_place(key);
  return keys[place] == key ? place : -1;
}
static void insert(unsigned key, int count) {
  int place = first_place(key);
  for (int moves = 0;; moves++) {
    unsigned tenant = keys[place];
    int tenant_count = counts[place];
    keys[place] = key;
    counts[place] = count;
    if (!tenant) return;
    if (moves == 24) {
      lost++;
      return;
    }
    key = tenant, count = tenant_count;
    place = place < HALF ? second_place(tenant) : first_place(tenant);
  }
}
static void count_packet(unsigned key, int bytes) {
  int place = find(key);
  if (place < 0) insert(key, bytes);
  else counts[place] += bytes;
}
static int close_flow(unsigned key) {
  int place = find(key);
  if (place < 0) return 0;
  keys[place] = 0;
  return counts[place];
}
static int bench(int n) {
  unsigned *flows = make_vector(1024), r = 12345;
  int sum = 0;
  for (int i = 0; i < n; i++) {
    r ^= r << 13, r ^= r >> 17, r ^= r << 5;
    int slot = i & 1023;
    if (i >= 1024) sum += close_flow(flows[slot]);
    unsigned earlier = flows[r & 1023];
    flows[slot] = r;
    count_packet(r, 40);
    if (earlier) count_packet(earlier, 64 + slot);
  }
  return sum + lost;
}

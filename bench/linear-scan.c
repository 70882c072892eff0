#include "start.h"

typedef struct { int start, end, uses, place; } range;
enum { COUNT = 500 };
static range *active[16];
static int live, free_set, slots;
static void expire(int now) {
  while (live > 0) {
    range *r = active[live - 1];
    if (r->end > now) break;
    free_set |= 1 << r->place;
    live--;
  }
}
static void activate(range *r, int reg) {
  int i = live;
  r->place = reg;
  for (; i > 0 && active[i - 1]->end < r->end; i--) active[i] = active[i - 1];
  active[i] = r;
  live++;
}
static int take_register(void) {
  int k = 0, bit = 1;
  while (!(free_set & bit)) k++, bit <<= 1;
  free_set ^= bit;
  return k;
}
static void spill(range *r) { r->place = -++slots; }
static int evict(void) {
  range *victim = active[0];
  int reg = victim->place;
  live--;
  for (int i = 0; i < live; i++) active[i] = active[i + 1];
  spill(victim);
  return reg;
}
static void allocate(range **ranges, int registers) {
  live = slots = 0;
  free_set = (1 << registers) - 1;
  for (int i = 0; i < COUNT; i++) {
    range *r = ranges[i];
    expire(r->start);
    if (free_set) activate(r, take_register());
    else if (active[0]->end > r->end) activate(r, evict());
    else spill(r);
  }
}
static unsigned digest(range **ranges, unsigned sum) {
  for (int i = 0; i < COUNT; i++) {
    range *r = ranges[i];
    sum = sum * 3 + (r->place < 0 ? r->uses : r->place);
  }
  return sum + slots;
}
static int bench(int n) {
  range **ranges = make_vector(COUNT);
  unsigned r = 99, sum = 0;
  for (int i = 0; i < COUNT; i++, r = r * 69069 + 1) {
    int span = r >> (r & 0x3000 ? 28 : 25);
    ranges[i] = make_vector(4);
    *ranges[i] = (range){i * 2, i * 2 + 1 + span, 1 + (r >> 16 & 7), 0};
  }
  for (int k = 0; k < n; k++) {
    allocate(ranges, 6 + (k & 7));
    sum = digest(ranges, sum);
  }
  return sum;
}

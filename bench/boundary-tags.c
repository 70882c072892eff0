#include "start.h"

enum { ROOM = 6000 };
static int arena[ROOM];
static void tag(int b, int size, int mark) { arena[b] = arena[b + size - 1] = mark; }
static void link(int b, int size) {
  int next = arena[1];
  tag(b, size, size);
  arena[b + 1] = next;
  arena[b + 2] = 0;
  arena[next + 2] = b;
  arena[1] = b;
}
static void unlink(int b) {
  int next = arena[b + 1], back = arena[b + 2];
  arena[back + 1] = next;
  arena[next + 2] = back;
}
static int allocate(int words) {
  int need = words + 2 < 4 ? 4 : words + 2;
  for (int b = arena[1]; b; b = arena[b + 1]) {
    int size = arena[b], rest = size - need;
    if (rest < 0) continue;
    if (rest < 4) {
      unlink(b);
      tag(b, size, -size);
      return b + 1;
    }
    tag(b, rest, rest);
    tag(b + rest, need, -need);
    return b + rest + 1;
  }
  return 0;
}
static int absorb(int b) {
  int size = arena[b];
  if (size <= 0) return 0;
  unlink(b);
  return size;
}
static void release(int p) {
  int b = p - 1, own = -arena[b], size = own + absorb(b + own), before = arena[b - 1];
  if (before > 0) tag(b - before, before + size, before + size);
  else link(b, size);
}
static int free_blocks(void) {
  int count = 0;
  for (int b = arena[1]; b; b = arena[b + 1]) count++;
  return count;
}
static int bench(int n) {
  int *held = make_vector(256);
  unsigned r = 8, sum = 0;
  tag(0, 4, -4);
  arena[ROOM - 1] = -1;
  link(4, ROOM - 5);
  for (int k = 0; k < n; k++, r = r * 69069 + 1) {
    int slot = r >> 24;
    if (held[slot]) release(held[slot]);
    int p = allocate(r >> 16 & (r & 0x3000 ? 15 : 63));
    held[slot] = p;
    sum = sum * 3 + p;
  }
  return sum + free_blocks();
}

#include "start.h"

enum { CLUSTERS = 1440, END_MARK = 0xFFF };
static unsigned char table[CLUSTERS * 3 / 2];
static int rover = 2;
static int entry(int k) {
  int at = k + (k >> 1), pair = table[at] | table[at + 1] << 8;
  return k & 1 ? pair >> 4 : pair & 0xFFF;
}
static void set_entry(int k, int value) {
  int at = k + (k >> 1);
  if (k & 1) {
    table[at] = (table[at] & 15) | value << 4;
    table[at + 1] = value >> 4;
  } else {
    table[at] = value;
    table[at + 1] = (table[at + 1] & 0xF0) | value >> 8;
  }
}
/* Gives a free cluster, marked as the end of a chain, or 0 if the disk is full. */
static int claim(void) {
  for (int k = rover, left = CLUSTERS - 2; left; left--, k = k == CLUSTERS - 1 ? 2 : k + 1)
    if (!entry(k)) {
      set_entry(k, END_MARK);
      return rover = k;
    }
  return 0;
}
static int seek(int k, int count) {
  for (; count; count--) {
    int next = entry(k);
    if (next == END_MARK) break;
    k = next;
  }
  return k;
}
static void extend(int first, int count) {
  for (int last = seek(first, CLUSTERS); count > 0; count--) {
    int new = claim();
    if (!new) return;
    set_entry(last, new);
    last = new;
  }
}
static void truncate_file(int first, int keep) {
  int last = seek(first, keep), k = entry(last);
  set_entry(last, END_MARK);
  while (k != END_MARK) {
    int next = entry(k);
    set_entry(k, 0);
    k = next;
  }
}
static int count_extents(int first) {
  int extents = 1;
  for (int k = first, next; (next = entry(k)) != END_MARK; k = next)
    if (next != k + 1) extents++;
  return extents;
}
static int bench(int n) {
  int *files = make_vector(32);
  unsigned r = 6, sum = 0;
  for (int i = 0; i < 32; i++) files[i] = claim();
  for (int i = 0; i < n; i++, r = r * 69069 + 1) {
    int first = files[r >> 27], amount = r >> 16 & 15;
    switch (i & 3) {
    case 0: case 2: extend(first, amount); break;
    case 1: truncate_file(first, amount); break;
    default: sum = sum * 3 + count_extents(first) + seek(first, amount);
    }
  }
  return sum;
}

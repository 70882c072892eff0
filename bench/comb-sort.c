#include "start.h"

typedef struct { int inode, owner, size, time; } entry;
typedef int order(const entry *, const entry *);
static int larger(const entry *a, const entry *b) { return a->size > b->size; }
static int older(const entry *a, const entry *b) { return a->time < b->time; }
static int by_owner(const entry *a, const entry *b) {
  return a->owner == b->owner ? a->inode < b->inode : a->owner < b->owner;
}
static int narrow(int gap) {
  gap = gap * 10 / 13;
  return gap < 1 ? 1 : gap >= 9 && gap <= 10 ? 11 : gap;
}
static int comb(entry **entries, int count, int gap, order *before) {
  int swapped = 0;
  for (int i = 0; i + gap < count; i++) {
    entry *a = entries[i], *b = entries[i + gap];
    if (before(b, a)) {
      entries[i] = b;
      entries[i + gap] = a;
      swapped = 1;
    }
  }
  return swapped;
}
static void sort(entry **entries, int count, order *before) {
  int gap = narrow(count);
  while (comb(entries, count, gap, before) || gap > 1) gap = narrow(gap);
}
static unsigned digest(entry **entries, int count, unsigned sum) {
  for (int i = 0; i < count; i++) sum = sum * 5 + entries[i]->inode;
  return sum;
}
static int bench(int n) {
  entry **entries = make_vector(n);
  unsigned r = 11;
  for (int i = 0; i < n; i++, r = r * 69069 + 5) {
    entry *e = make_vector(4);
    *e = (entry){i, r >> 29, r >> 12 & 16383, r & 0xFFFFFF};
    entries[i] = e;
  }
  sort(entries, n, larger);
  unsigned sum = digest(entries, n, 0);
  sort(entries, n, by_owner);
  sum = digest(entries, n, sum);
  sort(entries, n, older);
  return digest(entries, n, sum);
}

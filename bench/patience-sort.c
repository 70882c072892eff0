#include "start.h"

static int find_pile(const int *keys, const int *tops, int count, int key) {
  int low = 0, high = count;
  while (low != high) {
    int middle = (low + high) >> 1;
    if (keys[tops[middle]] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
static int deal(const int *keys, int n, int *tops, int *under) {
  int count = 0;
  for (int i = 0; i < n; i++) {
    int pile = find_pile(keys, tops, count, keys[i]);
    under[i] = pile == count ? -1 : tops[pile];
    tops[pile] = i;
    if (pile + 1 > count) count = pile + 1;
  }
  return count;
}
static void reinsert(const int *keys, int *tops, int first, int count, int card) {
  int key = keys[card], pile = first;
  for (; pile + 1 < count && keys[tops[pile + 1]] < key; pile++) tops[pile] = tops[pile + 1];
  tops[pile] = card;
}
static void gather(const int *keys, int *tops, const int *under, int count, int *out) {
  for (int first = 0, o = 0; first < count; o++) {
    int card = tops[first], next = under[card];
    out[o] = keys[card];
    if (next < 0) first++;
    else reinsert(keys, tops, first, count, next);
  }
}
static int bench(int n) {
  int *keys = make_vector(n), *tops = make_vector(n), *under = make_vector(n), *out = make_vector(n);
  unsigned r = 5;
  for (int i = 0; i < n; i++, r = r * 69069 + 1) keys[i] = (n - i) * 64 + (r >> 17);
  int count = deal(keys, n, tops, under);
  gather(keys, tops, under, count, out);
  unsigned sum = count;
  for (int i = 0; i < n; i++) sum = sum * 3 + out[i];
  return sum;
}

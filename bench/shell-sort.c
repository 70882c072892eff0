#include "start.h"

static void sort(unsigned short *v, int n) {
  for (int gap = (unsigned)n >> 1; gap > 0; gap >>= 1)
    for (int i = gap; i < n; i++) {
      unsigned short x = v[i];
      int j = i;
      for (; j >= gap && v[j - gap] > x; j -= gap) v[j] = v[j - gap];
      v[j] = x;
    }
}
static int search(unsigned short *v, int n, int x) {
  int low = 0, high = n;
  while (low < high) {
    int middle = (low + high) >> 1;
    if (v[middle] < x) low = middle + 1; else high = middle;
  }
  return low;
}
static int bench(int n) {
  unsigned short *v = make_vector(n);
  unsigned r = 1;
  int sum = 0;
  for (int i = 0; i < n; i++, r = r * 129 + 1) v[i] = r >> 16;
  sort(v, n);
  for (int i = 0; i < n; i++) sum += search(v, n, i * 32);
  return sum;
}

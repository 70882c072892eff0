#include "start.h"

static void sift(int *v, int at, int end) {
  int x = v[at];
  for (int child; (child = 2 * at + 1) < end; at = child) {
    if (child + 1 < end && v[child] < v[child + 1]) child++;
    if (x >= v[child]) break;
    v[at] = v[child];
  }
  v[at] = x;
}
static void sort(int *v, int n) {
  for (int i = n / 2 - 1; i >= 0; i--) sift(v, i, n);
  for (int end = n - 1; end > 0; end--) { int top = v[0]; v[0] = v[end], v[end] = top; sift(v, 0, end); }
}
static int bench(int n) {
  int *v = make_vector(n);
  unsigned r = 1, sum = 0;
  for (int i = 0; i < n; i++, r = r * 1025 + 12345) v[i] = r;
  sort(v, n);
  for (int i = 0; i < n; i++) sum = (sum + i) ^ v[i];
  return sum;
}

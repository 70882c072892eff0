#include "start.h"

static void insertion(int *v, int from, int to) {
  for (int i = from + 1; i < to; i++) {
    int x = v[i], j = i;
    for (; j > from && v[j - 1] > x; j--) v[j] = v[j - 1];
    v[j] = x;
  }
}
static void merge(int *v, int *spare, int from, int middle, int to) {
  for (int i = from; i < middle; i++) spare[i] = v[i];
  for (int i = from, j = middle, k = from; i < middle; k++)
    v[k] = j < to && v[j] < spare[i] ? v[j++] : spare[i++];
}
static void sort(int *v, int *spare, int from, int to) {
  if (to - from < 8) return insertion(v, from, to);
  int middle = (from + to) >> 1;
  sort(v, spare, from, middle);
  sort(v, spare, middle, to);
  merge(v, spare, from, middle, to);
}
static int bench(int n) {
  int *v = make_vector(n);
  unsigned r = 1, sum = 0;
  for (int i = 0; i < n; i++, r = r * 513 + 12345) v[i] = r;
  sort(v, make_vector(n), 0, n);
  for (int i = 0; i < n; i += 7) sum = (sum + i) ^ v[i];
  return sum;
}

#include "start.h"

static void insertion_sort(int *v, int from, int to) {
  for (int i = from + 1; i < to; i++) {
    int x = v[i], j = i;
    for (; j > from && v[j - 1] > x; j--) v[j] = v[j - 1];
    v[j] = x;
  }
}
enum { PARTS = 16 };
static int splitters[PARTS];
static void choose_splitters(const int *v, int from, int to) {
  int stride = (to - from) / PARTS;
  for (int k = 0, i = from; k < PARTS; k++, i += stride) splitters[k] = v[i];
  insertion_sort(splitters, 0, PARTS);
}
static int part_of(int x) {
  int k = 0;
  for (int step = PARTS / 2; step; step >>= 1)
    if (x >= splitters[k + step]) k += step;
  return k;
}
static void distribute(int *v, int *spare, unsigned char *labels, int from, int to, int *ends) {
  for (int k = 0; k < PARTS; k++) ends[k] = 0;
  for (int i = from; i < to; i++) {
    int x = v[i], k = part_of(x);
    spare[i] = x;
    labels[i] = k;
    ends[k]++;
  }
  for (int k = 0, at = from; k < PARTS; k++) {
    int count = ends[k];
    ends[k] = at;
    at += count;
  }
  for (int i = from; i < to; i++) v[ends[labels[i]]++] = spare[i];
}
static void sort(int *v, int *spare, unsigned char *labels, int from, int to, int *ends, int levels) {
  if (to - from <= 32 || !levels) {
    insertion_sort(v, from, to);
    return;
  }
  choose_splitters(v, from, to);
  distribute(v, spare, labels, from, to, ends);
  for (int k = 0, start = from; k < PARTS; start = ends[k++])
    sort(v, spare, labels, start, ends[k], ends + PARTS, levels - 1);
}
static int bench(int n) {
  int *v = make_vector(n);
  unsigned r = 21, sum = 0;
  for (int i = 0; i < n; i++, r = r * 69069 + 1) v[i] = r >> (8 + (r >> 12 & 7));
  sort(v, make_vector(n), make_vector(n / 4 + 1), 0, n, make_vector(PARTS * 5), 4);
  for (int i = 0; i < n; i++) sum = sum * 3 + v[i];
  return sum;
}

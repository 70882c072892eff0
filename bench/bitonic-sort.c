#include "start.h"

static void swap(int *sectors, unsigned short *tags, int i, int j) {
  int sector = sectors[i];
  unsigned short tag = tags[i];
  sectors[i] = sectors[j];
  tags[i] = tags[j];
  sectors[j] = sector;
  tags[j] = tag;
}
static void compare_halves(int *sectors, unsigned short *tags, int start, int gap, int rising) {
  for (int i = start; i < start + gap; i++) {
    int a = sectors[i], b = sectors[i + gap];
    if (rising ? a > b : a < b) swap(sectors, tags, i, i + gap);
  }
}
static void sort(int *sectors, unsigned short *tags, int count) {
  for (int run = 2; run <= count; run *= 2)
    for (int gap = run >> 1; gap; gap >>= 1)
      for (int start = 0; start < count; start += gap * 2)
        compare_halves(sectors, tags, start, gap, (start & run) == 0);
}
static int count_transfers(const int *sectors, int count) {
  int transfers = 1;
  for (int i = 1; i < count; i++) {
    int step = sectors[i] - sectors[i - 1];
    if (step < 0) return -1;
    if (step > 64) transfers++;
  }
  return transfers;
}
static int bench(int n) {
  int *sectors = make_vector(n);
  unsigned short *tags = make_vector(n / 2);
  unsigned r = 19;
  for (int i = 0; i < n; i++, r = r * 69069 + 1) {
    sectors[i] = r >> 14;
    tags[i] = i;
  }
  sort(sectors, tags, n);
  unsigned sum = count_transfers(sectors, n);
  for (int i = 0; i < n; i++) sum = sum * 3 + tags[i];
  return sum;
}

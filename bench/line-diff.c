#include "start.h"

static int slide(const int *old, int old_size, const int *new, int new_size, int x, int y) {
  while (x < old_size && y < new_size && old[x] == new[y]) x++, y++;
  return x;
}
static int is_insertion(const int *previous, int d, int j) {
  return j == 0 || (j < d && previous[j - 1] < previous[j]);
}
static int search(const int *old, int old_size, const int *new, int new_size, int **rounds) {
  rounds[0] = make_vector(1);
  for (int d = 0;; d++) {
    int *previous = rounds[d], *points = make_vector(d + 1);
    rounds[d + 1] = points;
    for (int j = 0; j <= d; j++) {
      int k = 2 * j - d, from = is_insertion(previous, d, j) ? previous[j] : previous[j - 1] + 1;
      int x = slide(old, old_size, new, new_size, from, from - k);
      points[j] = x;
      if (x >= old_size && x - k >= new_size) return d;
    }
  }
}
static void list_changes(int **rounds, int count, int diagonal, int *changes) {
  for (int d = count, j = (diagonal + count) >> 1; d > 0; d--) {
    const int *previous = rounds[d];
    if (is_insertion(previous, d, j)) changes[d - 1] = 2 * previous[j] + 1;
    else changes[d - 1] = 2 * previous[--j];
  }
}
static unsigned seed = 1986;
static int random(void) {
  seed = seed * 69069 + 1;
  return seed >> 24;
}
static int random_line(void) {
  int line = random();
  return line < 64 ? 0 : line;
}
static int revise(const int *old, int size, int *new) {
  int o = 0;
  for (int i = 0; i < size; i++) {
    int choice = random();
    if (choice < 24) continue;
    if (choice < 48) new[o++] = random_line();
    new[o++] = old[i];
  }
  return o;
}
static int bench(int n) {
  int *old = make_vector(n), *new = make_vector(2 * n), **rounds = make_vector(n + 2);
  for (int i = 0; i < n; i++) old[i] = random_line();
  int size = revise(old, n, new), count = search(old, n, new, size, rounds), *changes = make_vector(count);
  list_changes(rounds, count, n - size, changes);
  unsigned sum = count;
  for (int i = 0; i < count; i++) sum = sum * 3 + changes[i];
  return sum;
}

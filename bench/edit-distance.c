#include "start.h"

static int min(int a, int b) { return a < b ? a : b; }
static unsigned char *random_text(int n, unsigned x) {
  unsigned char *text = make_vector(n / 4 + 1);
  for (int i = 0; i != n; i++, x = x * 69069 + 1) text[i] = x >> 30;
  return text;
}
static void fill_row(int *row, const int *above, int letter, const unsigned char *text, int n) {
  for (int j = 0; j != n; j++) {
    int replace = above[j] + (letter == text[j] ? 0 : 1), gap = min(above[j + 1], row[j]) + 1;
    row[j + 1] = min(replace, gap);
  }
}
static int bench(int n) {
  unsigned char *a = random_text(n, 1), *b = random_text(n, 2);
  int *above = make_vector(n + 1), *row = make_vector(n + 1);
  for (int j = 0; j <= n; j++) above[j] = j;
  for (int i = 0; i != n; i++) {
    row[0] = i + 1;
    fill_row(row, above, a[i], b, n);
    int *filled = row;
    row = above;
    above = filled;
  }
  return above[n];
}

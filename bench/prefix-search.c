#include "start.h"

enum { STRAND_SIZE = 4000 };
static int length(const char *s) {
  int size = 0;
  while (s[size]) size++;
  return size;
}
static void find_borders(const char *pattern, int size, int *borders) {
  int i = 0, k = -1;
  borders[0] = -1;
  while (i < size) {
    if (k >= 0 && pattern[i] != pattern[k]) k = borders[k];
    else borders[++i] = ++k;
  }
}
static int advance(const char *pattern, const int *borders, int k, char c) {
  while (k >= 0 && c != pattern[k]) k = borders[k];
  return k + 1;
}
static int count_matches(const char *text, const char *pattern, int *borders) {
  int size = length(pattern), k = 0, count = 0;
  find_borders(pattern, size, borders);
  for (int i = 0; text[i]; i++) {
    k = advance(pattern, borders, k, text[i]);
    if (k == size) k = borders[k], count++;
  }
  return count;
}
static void cut(const char *text, int start, int size, char *out) {
  for (int i = 0; i < size; i++) out[i] = text[start + i];
  out[size] = 0;
}
static int bench(int n) {
  char *text = make_vector(STRAND_SIZE / 4 + 1), *pattern = make_vector(4);
  int *borders = make_vector(16);
  unsigned r = 7, sum = 0;
  for (int i = 0; i < STRAND_SIZE; i++, r = r * 1025 + 12345) text[i] = "aaatttcg"[r >> 29];
  for (int round = 0; round < n; round++) {
    cut(text, round * 97, 3 + (round & 7), pattern);
    sum = sum * 3 + count_matches(text, pattern, borders);
  }
  return sum;
}

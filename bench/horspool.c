#include "start.h"

static int occurrences(unsigned char *text, int size, int from, int length, int *skip) {
  for (int c = 0; c < 256; c++) skip[c] = length;
  for (int k = 0; k < length - 1; k++) skip[text[from + k]] = length - 1 - k;
  int found = 0;
  for (int at = 0; at + length <= size; at += skip[text[at + length - 1]]) {
    int k = length - 1;
    while (k >= 0 && text[at + k] == text[from + k]) k--;
    if (k < 0) found++;
  }
  return found;
}
static int bench(int n) {
  unsigned char *text = make_vector(n);
  int *skip = make_vector(256), sum = 0;
  unsigned r = 7;
  for (int i = 0; i < n; i++, r = r * 33 + 12345) text[i] = 97 + (r >> 29);
  for (int p = 0; p < 24; p++) sum += occurrences(text, n, p * 50, 3 + (p & 7), skip);
  return sum;
}

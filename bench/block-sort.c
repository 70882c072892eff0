#include "start.h"

typedef unsigned char byte;

static void swap(int *v, int i, int j) {
  int x = v[i];
  v[i] = v[j];
  v[j] = x;
}
static int suffix_less(const byte *text, int a, int b) {
  while (text[a] == text[b]) a++, b++;
  return text[a] < text[b];
}
static void insertion_sort(const byte *text, int *order, int low, int high, int depth) {
  for (int i = low + 1; i < high; i++) {
    int suffix = order[i], j = i;
    for (; j > low && suffix_less(text, suffix + depth, order[j - 1] + depth); j--) order[j] = order[j - 1];
    order[j] = suffix;
  }
}
static void sort(const byte *text, int *order, int low, int high, int depth) {
  if (high - low < 8) {
    insertion_sort(text, order, low, high, depth);
    return;
  }
  byte pivot = text[order[(low + high) >> 1] + depth];
  int less = low, more = high;
  for (int i = low; i < more;) {
    byte c = text[order[i] + depth];
    if (c < pivot) swap(order, less++, i++);
    else if (c > pivot) swap(order, i, --more);
    else i++;
  }
  sort(text, order, low, less, depth);
  sort(text, order, less, more, depth + 1);
  sort(text, order, more, high, depth);
}
static int move_to_front(byte *recent, byte c) {
  byte carried = c;
  for (int rank = 0;; rank++) {
    byte here = recent[rank];
    recent[rank] = carried;
    if (here == c) return rank;
    carried = here;
  }
}

static unsigned seed = 88172645;
static unsigned random_bits(void) {
  seed ^= seed << 13;
  seed ^= seed >> 17;
  return seed ^= seed << 5;
}
static int bench(int n) {
  byte *text = make_vector(n / 4 + 1), recent[256];
  int *order = make_vector(n + 1), sum = 0;
  for (int i = 0; i < n; i++) {
    unsigned r = random_bits();
    text[i] = i >= 40 && r & 0x300 ? text[i - 40] : 'a' + (r & 15);
  }
  text[n] = 0;
  for (int i = 0; i <= n; i++) order[i] = i;
  sort(text, order, 0, n + 1, 0);
  for (int i = 0; i < 256; i++) recent[i] = i;
  for (int i = 0; i <= n; i++) sum += move_to_front(recent, text[order[i] ? order[i] - 1 : n]);
  return sum;
}

#include "start.h"

enum { SPACE_WORDS = 4096 };
static int *roots, *space, *spare, *next_free;

static int cons(int a, int d) {
  int *pair = next_free;
  pair[0] = a;
  pair[1] = d;
  next_free = pair + 2;
  return (int)pair;
}
static int forward(int value) {
  if (value & 1) return value;
  int *pair = (int *)value;
  if (pair[0]) {
    pair[1] = cons(pair[0], pair[1]);
    pair[0] = 0;
  }
  return pair[1];
}
static void collect(void) {
  int *to = spare;
  spare = space;
  next_free = space = to;
  for (int i = 0; i != 8; i++) roots[i] = forward(roots[i]);
  for (int *scan = to; scan < next_free; scan++) *scan = forward(*scan);
}
static void reserve(int words) {
  if (next_free + words > space + SPACE_WORDS) collect();
}
static int tree(int depth, int n) {
  if (!depth) return n + n + 1;
  int shared = tree(depth - 1, n + depth);
  return cons(shared, depth == 4 ? shared : tree(depth - 1, n));
}
static int total(int value) {
  if (value & 1) return value >> 1;
  int *pair = (int *)value;
  return total(pair[0]) + total(pair[1]);
}
static int bench(int n) {
  roots = make_vector(8), space = make_vector(SPACE_WORDS), spare = make_vector(SPACE_WORDS);
  next_free = space;
  for (int i = 0; i != 8; i++) roots[i] = 1;
  for (int i = 0; i != n; i++) {
    reserve(512);
    roots[i & 7] = tree(8, i);
  }
  int sum = 0;
  for (int i = 0; i != 8; i++) sum += total(roots[i]);
  return sum;
}

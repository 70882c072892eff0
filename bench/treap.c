#include "start.h"

typedef struct line { int label, priority, size; struct line *left, *right; } line;
static int size(line *t) { return t ? t->size : 0; }
static line *recount(line *t) {
  t->size = size(t->left) + 1 + size(t->right);
  return t;
}
static line *join(line *a, line *b) {
  if (!a) return b;
  if (!b) return a;
  if (a->priority > b->priority) {
    a->right = join(a->right, b);
    return recount(a);
  }
  b->left = join(a, b->left);
  return recount(b);
}
/* Gives the first count lines, and the rest. */
typedef struct { line *front, *back; } parts;
static parts split(line *t, int count) {
  if (!t) return (parts){0, 0};
  if (count <= size(t->left)) {
    parts p = split(t->left, count);
    t->left = p.back;
    return (parts){p.front, recount(t)};
  }
  parts p = split(t->right, count - size(t->left) - 1);
  t->right = p.front;
  return (parts){recount(t), p.back};
}
static line *move_block(line *t, int from, int count, int to) {
  parts start = split(t, from), block = split(start.back, count);
  parts target = split(join(start.front, block.back), to);
  return join(join(target.front, block.front), target.back);
}
static line *line_at(line *t, int k) {
  for (;;) {
    int before = size(t->left);
    if (k < before) t = t->left;
    else if (k > before) t = t->right, k -= before + 1;
    else return t;
  }
}
static unsigned seed = 42;
static int random_bits(int bits) {
  seed = seed * 69069 + 1;
  return seed >> (32 - bits);
}
static line *make_text(int count) {
  line *t = 0;
  for (int i = 0; i < count; i++) {
    line *new = make_vector(5);
    *new = (line){i, random_bits(20), 1, 0, 0};
    t = join(t, new);
  }
  return t;
}
static int bench(int n) {
  line *text = make_text(544);
  unsigned sum = 0;
  for (int i = 0; i < n; i++) {
    int from = random_bits(9), count = random_bits(5) + 1, to = random_bits(9);
    text = move_block(text, from, count, to);
    sum = sum * 3 + line_at(text, from)->label + line_at(text, to)->label;
  }
  return sum + size(text);
}

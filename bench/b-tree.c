#include "start.h"

static unsigned seed = 88172645;
static unsigned next_random(void) {
  seed ^= seed << 13;
  seed ^= seed >> 17;
  return seed ^= seed << 5;
}
enum { DEGREE = 4, MOST_KEYS = 2 * DEGREE - 1 };
typedef struct page { int count, leaf, keys[MOST_KEYS]; struct page *children[]; } page;
static page *new_page(int leaf) {
  page *p = make_vector(sizeof(page) / 4 + (leaf ? 0 : MOST_KEYS + 1));
  p->count = 0, p->leaf = leaf;
  return p;
}
static int full(const page *p) { return p->count == MOST_KEYS; }
static int position(const page *p, int k) {
  int i = 0;
  while (i < p->count && p->keys[i] < k) i++;
  return i;
}
static void add_key(page *p, int at, int k) {
  for (int i = p->count; i > at; i--) p->keys[i] = p->keys[i - 1];
  p->keys[at] = k;
  p->count++;
}
static void split_child(page *p, int at) {
  page *left = p->children[at], *right = new_page(left->leaf);
  for (int i = 0; i < DEGREE - 1; i++) right->keys[i] = left->keys[i + DEGREE];
  if (!left->leaf)
    for (int i = 0; i < DEGREE; i++) right->children[i] = left->children[i + DEGREE];
  left->count = right->count = DEGREE - 1;
  for (int i = p->count; i > at; i--) p->children[i + 1] = p->children[i];
  p->children[at + 1] = right;
  add_key(p, at, left->keys[DEGREE - 1]);
}
static page *grow(page *root) {
  page *top = new_page(0);
  top->children[0] = root;
  split_child(top, 0);
  return top;
}
static page *insert(page *root, int k) {
  if (full(root)) root = grow(root);
  for (page *p = root;;) {
    int at = position(p, k);
    if (p->leaf) {
      add_key(p, at, k);
      return root;
    }
    if (full(p->children[at])) {
      split_child(p, at);
      if (k > p->keys[at]) at++;
    }
    p = p->children[at];
  }
}
static int contains(const page *p, int k) {
  for (;;) {
    int at = position(p, k);
    if (at < p->count && p->keys[at] == k) return 1;
    if (p->leaf) return 0;
    p = p->children[at];
  }
}
static unsigned digest(const page *p, unsigned sum) {
  for (int i = 0;; i++) {
    if (!p->leaf) sum = digest(p->children[i], sum);
    if (i == p->count) return sum;
    sum = sum * 3 + p->keys[i];
  }
}
static int random_key(void) { return next_random() & 8191; }
static int bench(int n) {
  page *root = new_page(1);
  int found = 0;
  for (int i = 0; i < n; i++) root = insert(root, random_key());
  for (int i = 0; i < n; i++) found += contains(root, random_key());
  return digest(root, found);
}

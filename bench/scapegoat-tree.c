#include "start.h"

typedef struct node { int key, size; struct node *left, *right; } node;
static int size_of(const node *t) { return t ? t->size : 0; }
static int flatten(node *t, node **row, int at) {
  if (!t) return at;
  at = flatten(t->left, row, at);
  row[at] = t;
  return flatten(t->right, row, at + 1);
}
static node *rebuild(node **row, int from, int to) {
  if (from == to) return 0;
  int middle = (from + to) >> 1;
  node *t = row[middle];
  t->size = to - from;
  t->left = rebuild(row, from, middle);
  t->right = rebuild(row, middle + 1, to);
  return t;
}
static node *insert(node *t, int k, node **row, int may_rebuild) {
  if (!t) {
    t = make_vector(4);
    *t = (node){k, 1, 0, 0};
    return t;
  }
  int before = k < t->key, total = t->size + 1;
  node *child = before ? t->left : t->right;
  int lopsided = may_rebuild && (size_of(child) + 1) * 4 > total * 3;
  node *grown = insert(child, k, row, may_rebuild && !lopsided);
  t->size = total;
  if (before) t->left = grown;
  else t->right = grown;
  return lopsided ? rebuild(row, 0, flatten(t, row, 0)) : t;
}
static int rank(const node *t, int k) {
  int below = 0;
  while (t) {
    if (k <= t->key) t = t->left;
    else below += size_of(t->left) + 1, t = t->right;
  }
  return below;
}
static int bench(int n) {
  node **row = make_vector(n), *root = 0;
  unsigned r = 13, sum = 0;
  for (int i = 0; i < n; i++, r = r * 69069 + 1) {
    int k = i * 8 + (r >> 23);
    root = insert(root, k, row, 1);
    sum = sum * 3 + rank(root, k >> 1);
  }
  return sum + root->key;
}

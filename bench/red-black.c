#include "start.h"

typedef struct node { int key, red; struct node *left, *right, *parent; } node;
static node *root;
static int red_node(node *t) { return t && t->red; }
static void replace(node *old, node *new) {
  node *above = old->parent;
  new->parent = above;
  if (!above) root = new;
  else if (old == above->left) above->left = new;
  else above->right = new;
  old->parent = new;
}
static void rotate_left(node *t) {
  node *top = t->right, *middle = top->left;
  t->right = middle;
  if (middle) middle->parent = t;
  top->left = t;
  replace(t, top);
}
static void rotate_right(node *t) {
  node *top = t->left, *middle = top->right;
  t->left = middle;
  if (middle) middle->parent = t;
  top->right = t;
  replace(t, top);
}
static void repair(node *t) {
  while (red_node(t->parent)) {
    node *p = t->parent, *g = p->parent;
    int on_left = p == g->left;
    node *uncle = on_left ? g->right : g->left;
    g->red = 1;
    if (red_node(uncle)) {
      p->red = uncle->red = 0;
      t = g;
    } else if (on_left) {
      if (t == p->right) rotate_left(p);
      g->left->red = 0;
      rotate_right(g);
      return;
    } else {
      if (t == p->left) rotate_right(p);
      g->right->red = 0;
      rotate_left(g);
      return;
    }
  }
  root->red = 0;
}
static void insert(int k) {
  node *above = 0;
  for (node *t = root; t; t = k < t->key ? t->left : t->right) above = t;
  node *new = make_vector(5);
  *new = (node){k, 1, 0, 0, above};
  if (!above) root = new;
  else if (k < above->key) above->left = new;
  else above->right = new;
  repair(new);
}
static node *first_at_least(int k) {
  node *best = 0;
  for (node *t = root; t;) {
    if (t->key < k) t = t->right;
    else best = t, t = t->left;
  }
  return best;
}
static node *successor(node *t) {
  if (!t->right) {
    node *p = t->parent;
    while (p && t == p->right) t = p, p = p->parent;
    return p;
  }
  t = t->right;
  while (t->left) t = t->left;
  return t;
}
static int sum_between(int low, int high) {
  int sum = 0;
  for (node *t = first_at_least(low); t && t->key < high; t = successor(t)) sum += t->key;
  return sum;
}
static int bench(int n) {
  unsigned r = 1;
  for (int i = 0; i < n; i++, r = r * 69069 + 1) insert(r >> 16);
  int sum = root->key;
  for (int low = 0; low < 65536; low += 128) sum += sum_between(low, low + 400);
  return sum;
}

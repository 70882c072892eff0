#include "start.h"

typedef struct node { int key, height; struct node *left, *right; } node;
static int height(node *t) { return t ? t->height : 0; }
static node *measure(node *t) {
  int l = height(t->left), r = height(t->right);
  t->height = 1 + (l < r ? r : l);
  return t;
}
static int tilt(node *t) { return height(t->left) - height(t->right); }
static node *rotate_right(node *t) {
  node *top = t->left;
  t->left = top->right, top->right = measure(t);
  return measure(top);
}
static node *rotate_left(node *t) {
  node *top = t->right;
  t->right = top->left, top->left = measure(t);
  return measure(top);
}
static node *balance(node *t) {
  int lean = tilt(t);
  if (lean > 1) {
    if (tilt(t->left) < 0) t->left = rotate_left(t->left);
    return rotate_right(t);
  } else if (lean < -1) {
    if (tilt(t->right) > 0) t->right = rotate_right(t->right);
    return rotate_left(t);
  }
  return measure(t);
}
static node *insert(node *t, int k) {
  if (!t) {
    t = make_vector(4);
    *t = (node){k, 1, 0, 0};
    return t;
  }
  if (k < t->key) t->left = insert(t->left, k); else t->right = insert(t->right, k);
  return balance(t);
}
static int bench(int n) {
  node *t = 0;
  unsigned r = 1;
  for (int i = 0; i < n; i++, r = r * 257 + 99) t = insert(t, r);
  return t->key + height(t);
}

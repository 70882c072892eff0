#include "start.h"

struct node { int key; struct node *left, *right; };
static struct node *insert(struct node *t, int k) {
  if (!t) { t = make_vector(3); t->key = k; }
  else if (k < t->key) t->left = insert(t->left, k);
  else if (k > t->key) t->right = insert(t->right, k);
  return t;
}
static int member(struct node *t, int k) {
  while (t && k != t->key) t = k < t->key ? t->left : t->right;
  return t != 0;
}
static int height(struct node *t) {
  if (!t) return 0;
  int l = height(t->left), r = height(t->right);
  return 1 + (l < r ? r : l);
}
static int bench(int n) {
  struct node *t = 0;
  unsigned r = 1;
  int found = 0;
  for (int i = 0; i < n; i++, r = r * 129 + 7) t = insert(t, r >> 18);
  for (int k = 0; k < n; k++) found += member(t, k);
  return 100 * found + height(t);
}

#include "start.h"

typedef struct lock { int start, end, reach; struct lock *left, *right; } lock;
static int max(int a, int b) { return a > b ? a : b; }
static int reach_of(const lock *t) { return t ? t->reach : 0; }
static lock *refresh(lock *t) {
  t->reach = max(t->end, max(reach_of(t->left), reach_of(t->right)));
  return t;
}
static lock *insert(lock *t, lock *new) {
  if (!t) return new;
  if (new->start < t->start) t->left = insert(t->left, new);
  else t->right = insert(t->right, new);
  if (new->end > t->reach) t->reach = new->end;
  return t;
}
static lock *leftmost(lock *t) {
  while (t->left) t = t->left;
  return t;
}
static lock *remove(lock *t, lock *old) {
  if (t != old) {
    if (old->start < t->start) t->left = remove(t->left, old);
    else t->right = remove(t->right, old);
    return refresh(t);
  }
  if (!t->left) return t->right;
  if (!t->right) return t->left;
  lock *heir = leftmost(t->right);
  heir->right = remove(t->right, heir);
  heir->left = t->left;
  return refresh(heir);
}
static int overlaps(const lock *t, int from, int to) {
  if (!t || t->reach <= from) return 0;
  int before = overlaps(t->left, from, to);
  if (t->start >= to) return before;
  return before + (t->end > from) + overlaps(t->right, from, to);
}
enum { HELD = 256 };
static int bench(int n) {
  lock **locks = make_vector(HELD), *root = 0;
  unsigned r = 99, sum = 0;
  for (int i = 0; i < HELD; i++) {
    locks[i] = make_vector(5);
    *locks[i] = (lock){0, 0, 0, 0, 0};
  }
  for (int k = 0; k < n; k++, r = r * 69069 + 1) {
    lock *l = locks[k & (HELD - 1)];
    if (k >= HELD) root = remove(root, l);
    int from = r >> 16, to = from + 1 + (r >> 6 & 1023), found = overlaps(root, from, to);
    *l = (lock){from, to, to, 0, 0};
    root = insert(root, l);
    sum = sum * 3 + found;
  }
  return sum + reach_of(root);
}

#include "start.h"

static unsigned seed = 88172645;
static unsigned next_random(void) {
  seed ^= seed << 13;
  seed ^= seed >> 17;
  return seed ^= seed << 5;
}
typedef struct node { int key, hits; struct node *left, *right; } node;
static node *make_node(int key, node *left, node *right) {
  node *t = make_vector(4);
  *t = (node){key, 1, left, right};
  return t;
}
static node *rotate_right(node *t) {
  node *top = t->left;
  t->left = top->right, top->right = t;
  return top;
}
static node *rotate_left(node *t) {
  node *top = t->right;
  t->right = top->left, top->left = t;
  return top;
}
static node *splay(node *t, int k) {
  node header, *smaller = &header, *larger = &header;
  for (;;) {
    if (k < t->key && t->left) {
      if (k < t->left->key) t = rotate_right(t);
      if (!t->left) break;
      larger->left = t, larger = t, t = t->left;
    } else if (k > t->key && t->right) {
      if (k > t->right->key) t = rotate_left(t);
      if (!t->right) break;
      smaller->right = t, smaller = t, t = t->right;
    } else {
      break;
    }
  }
  smaller->right = t->left, larger->left = t->right;
  t->left = header.right, t->right = header.left;
  return t;
}
static node *touch(node *t, int k) {
  if (!t) return make_node(k, 0, 0);
  node *top = t = splay(t, k);
  if (k < t->key) top = make_node(k, t->left, t), t->left = 0;
  else if (k > t->key) top = make_node(k, t, t->right), t->right = 0;
  else t->hits++;
  return top;
}
static node *evict(node *t, int k) {
  if (!t) return t;
  t = splay(t, k);
  if (k != t->key) return t;
  if (!t->left) return t->right;
  node *top = splay(t->left, k);
  top->right = t->right;
  return top;
}
static int weight(const node *t, int depth) {
  return t ? t->hits * depth + t->key + weight(t->left, depth + 1) + weight(t->right, depth + 1) : 0;
}
static int bench(int n) {
  node *t = 0;
  unsigned block = 0;
  for (int i = 0; i < n; i++) {
    unsigned r = next_random();
    block = (block + (r & 0x3000 ? (r & 15) - 7 : r)) & 1023;
    t = r & 0x70000 ? touch(t, block) : evict(t, block);
  }
  return weight(t, 1);
}

#include "start.h"

typedef struct event { int time, number; struct event *child, *sibling, *back; } event;
static event *adopt(event *parent, event *e) {
  event *first = parent->child;
  e->sibling = first;
  if (first) first->back = e;
  e->back = parent;
  parent->child = e;
  return parent;
}
static event *meld(event *a, event *b) {
  if (!a) return b;
  if (!b) return a;
  return b->time < a->time ? adopt(b, a) : adopt(a, b);
}
static event *pair_up(event *a) {
  event *pairs = 0;
  while (a) {
    event *b = a->sibling, *rest = b ? b->sibling : 0, *pair = meld(a, b);
    pair->sibling = pairs;
    pairs = pair;
    a = rest;
  }
  return pairs;
}
static event *remove_first(event *root) {
  event *queue = 0;
  for (event *pair = pair_up(root->child), *rest; pair; pair = rest) {
    rest = pair->sibling;
    queue = meld(queue, pair);
  }
  root->child = 0;
  return queue;
}
static event *hasten(event *root, event *e, int earlier) {
  e->time = earlier;
  if (e == root) return root;
  event *before = e->back, *after = e->sibling;
  if (before->child == e) before->child = after;
  else before->sibling = after;
  if (after) after->back = before;
  return meld(root, e);
}
static unsigned seed = 314;
static unsigned random(void) {
  seed = seed * 69069 + 1;
  return seed >> 18;
}
enum { SOURCES = 256 };
static int bench(int n) {
  event **events = make_vector(SOURCES), *root = 0;
  unsigned sum = 0;
  for (int i = 0; i < SOURCES; i++) {
    event *e = make_vector(5);
    *e = (event){random(), i, 0, 0, 0};
    events[i] = e;
    root = meld(root, e);
  }
  for (int k = 0; k < n; k++) {
    int now = root->time;
    event *rest = remove_first(root), *other = events[random() >> 6];
    root->time = now + random();
    sum = sum * 3 + root->number;
    root = hasten(meld(rest, root), other, (now + other->time) >> 1);
  }
  return sum + root->time;
}

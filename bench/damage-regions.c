#include "start.h"

typedef struct box { int left, top, right, bottom; struct box *next; } box;
static box *spare;
static int min(int a, int b) { return a < b ? a : b; }
static int max(int a, int b) { return a > b ? a : b; }
static box *push(int l, int t, int r, int b, box *rest) {
  box *new = spare;
  if (new) spare = new->next;
  else new = make_vector(5);
  *new = (box){l, t, r, b, rest};
  return new;
}
static void release(box *old) {
  old->next = spare;
  spare = old;
}
static int overlap(const box *a, const box *b) {
  return a->left < b->right && b->left < a->right && a->top < b->bottom && b->top < a->bottom;
}
static box *remains(const box *a, const box *hole, box *rest) {
  int t = max(a->top, hole->top), b = min(a->bottom, hole->bottom);
  if (a->top < t) rest = push(a->left, a->top, a->right, t, rest);
  if (b < a->bottom) rest = push(a->left, b, a->right, a->bottom, rest);
  if (a->left < hole->left) rest = push(a->left, t, hole->left, b, rest);
  if (hole->right < a->right) rest = push(hole->right, t, a->right, b, rest);
  return rest;
}
static box *subtract(box *region, const box *hole) {
  box *kept = 0;
  for (box *a = region, *following; a; a = following) {
    following = a->next;
    if (overlap(a, hole)) {
      kept = remains(a, hole, kept);
      release(a);
    } else {
      a->next = kept;
      kept = a;
    }
  }
  return kept;
}
static box *add(box *region, box *new) {
  new->next = subtract(region, new);
  return new;
}
static int area(const box *region) {
  int sum = 0;
  for (const box *a = region; a; a = a->next) sum += (a->right - a->left) * (a->bottom - a->top);
  return sum;
}
static unsigned seed = 640;
static int random(int bits) {
  seed = seed * 69069 + 1;
  return seed >> (32 - bits);
}
static box *random_box(void) {
  int x = random(9), y = random(8), width = 8 + random(7), height = 8 + random(6);
  return push(x, y, x + width, y + height, 0);
}
static int bench(int n) {
  box *region = 0;
  int sum = 0;
  for (int k = 0; k < n; k++) {
    region = add(region, random_box());
    box *painted = random_box();
    region = subtract(region, painted);
    release(painted);
    if ((k & 7) == 7) sum += area(region);
  }
  return sum;
}

#include "start.h"

typedef struct point { int x, y; struct point *low, *high; } point;
typedef struct { int left, top, right, bottom; } window;
static int absolute(int x) { return x < 0 ? -x : x; }
static point *make_point(int x, int y) {
  point *p = make_vector(4);
  *p = (point){x, y, 0, 0};
  return p;
}
static int offset(const point *t, int x, int y, int across) { return across ? x - t->x : y - t->y; }
static void insert(point *t, int x, int y) {
  point *new = make_point(x, y);
  for (int across = 1;; across = !across) {
    if (offset(t, x, y, across) < 0) {
      if (!t->low) { t->low = new; return; }
      t = t->low;
    } else {
      if (!t->high) { t->high = new; return; }
      t = t->high;
    }
  }
}
static int nearest(const point *t, int x, int y, int across, int best) {
  if (!t) return best;
  int side = offset(t, x, y, across), distance = absolute(x - t->x) + absolute(y - t->y);
  if (distance < best) best = distance;
  best = nearest(side < 0 ? t->low : t->high, x, y, !across, best);
  return absolute(side) < best ? nearest(side < 0 ? t->high : t->low, x, y, !across, best) : best;
}
static int count_inside(const point *t, const window *w, int across) {
  if (!t) return 0;
  int count = w->left <= t->x && t->x <= w->right && w->top <= t->y && t->y <= w->bottom;
  if (offset(t, w->left, w->top, across) < 0) count += count_inside(t->low, w, !across);
  if (offset(t, w->right, w->bottom, across) >= 0) count += count_inside(t->high, w, !across);
  return count;
}
static unsigned seed = 2024;
static int coordinate(void) {
  seed = seed * 69069 + 1;
  return seed >> 20;
}
static int bench(int n) {
  point *root = make_point(2048, 2048);
  int sum = 0;
  for (int i = 0; i < n; i++) {
    int x = coordinate(), y = coordinate();
    insert(root, x, y);
  }
  for (int i = 0; i < n; i++) {
    int x = coordinate(), y = coordinate();
    window *w = make_vector(4);
    *w = (window){x, y, x + 300, y + 200};
    sum += nearest(root, x, y, 1, 8192) + count_inside(root, w, 1);
  }
  return sum;
}

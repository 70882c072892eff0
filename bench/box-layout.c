#include "start.h"

typedef struct box { int kind, width, height, x, y; struct box *first, *second; } box;
enum { TEXT, ROW, COLUMN };
static int min(int a, int b) { return a < b ? a : b; }
static int max(int a, int b) { return a > b ? a : b; }
static box *make_box(int kind, int width, int height, box *first, box *second) {
  box *b = make_vector(7);
  *b = (box){kind, width, height, 0, 0, first, second};
  return b;
}
static unsigned seed = 27;
static int random(void) {
  seed = seed * 69069 + 1;
  return seed >> 24;
}
static box *build(int size) {
  int r = random();
  if (size == 1) return make_box(TEXT, 8 + (r & 63), 10 + (r >> 6), 0, 0);
  int few = min(size - 1, 1 + (r & 3)), part = r < 128 ? few : size - few;
  box *a = build(part), *b = build(size - part);
  return make_box(r & 4 ? COLUMN : ROW, 0, 0, a, b);
}
static void measure(box *b, int gap) {
  if (b->kind == TEXT) return;
  box *p = b->first, *q = b->second;
  measure(p, gap);
  measure(q, gap);
  if (b->kind == ROW) {
    b->width = p->width + gap + q->width;
    b->height = max(p->height, q->height);
  } else {
    b->width = max(p->width, q->width);
    b->height = p->height + gap + q->height;
  }
}
static void place(box *b, int x, int y, int gap) {
  b->x = x;
  b->y = y;
  if (b->kind == TEXT) return;
  box *p = b->first;
  place(p, x, y, gap);
  if (b->kind == ROW) place(b->second, x + p->width + gap, y, gap);
  else place(b->second, x, y + p->height + gap, gap);
}
static int depth_under(const box *b, int x, int y) {
  if (x < b->x || x >= b->x + b->width || y < b->y || y >= b->y + b->height) return 0;
  if (b->kind == TEXT) return 1;
  int depth = depth_under(b->first, x, y);
  return 1 + (depth ? depth : depth_under(b->second, x, y));
}
static int bench(int n) {
  box *page = build(800);
  unsigned sum = 0;
  for (int gap = 0; gap < n; gap++) {
    measure(page, gap);
    place(page, 0, 0, gap);
    int across = page->width >> 3, down = page->height >> 3;
    sum += across + down;
    for (int i = 0; i < 8; i++) sum = sum * 3 + depth_under(page, i * across, i * down);
  }
  return sum;
}

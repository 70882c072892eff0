#include "start.h"

typedef struct edge { int x, slope, bottom; struct edge *next; } edge;
enum { SIDE = 64 };
static unsigned char screen[SIDE * SIDE];
static edge *waiting[SIDE];
static void add_edge(int x0, int y0, int x1, int y1) {
  if (y0 > y1) {
    add_edge(x1, y1, x0, y0);
  } else if (y0 < y1) {
    edge *e = make_vector(4);
    *e = (edge){x0 * 256 + 128, (x1 - x0) * 256 / (y1 - y0), y1, waiting[y0]};
    waiting[y0] = e;
  }
}
static edge *insert(edge *e, edge *list) {
  if (!list || e->x <= list->x) {
    e->next = list;
    return e;
  }
  edge *before = list;
  while (before->next && e->x > before->next->x) before = before->next;
  e->next = before->next;
  before->next = e;
  return list;
}
static edge *enter(edge *e, int y, edge *list) {
  for (edge *rest; e; e = rest) {
    rest = e->next;
    if (y < e->bottom) list = insert(e, list);
  }
  return list;
}
static void paint(const edge *e, int y, int colour) {
  while (e) {
    const edge *other = e->next;
    int line = y * SIDE, to = other->x >> 8;
    for (int x = e->x >> 8; x < to; x++) screen[line + x] = colour;
    e = other->next;
  }
}
static void fill(int colour) {
  edge *active = 0;
  for (int y = 0; y < SIDE; y++) {
    active = enter(waiting[y], y, enter(active, y, 0));
    waiting[y] = 0;
    paint(active, y, colour);
    for (edge *e = active; e; e = e->next) e->x += e->slope;
  }
}
static unsigned seed = 61;
static int random(void) {
  seed = seed * 69069 + 1;
  return seed >> 26;
}
static void outline(int corners) {
  int x0 = random(), y0 = random(), x = x0, y = y0;
  for (int k = 1; k < corners; k++) {
    int x1 = random(), y1 = random();
    add_edge(x, y, x1, y1);
    x = x1, y = y1;
  }
  add_edge(x, y, x0, y0);
}
static int bench(int n) {
  unsigned sum = 0;
  for (int k = 1; k <= n; k++) {
    outline(4 + (k & 7));
    fill(k);
  }
  for (int i = 0; i < SIDE * SIDE; i++) sum = sum * 3 + screen[i];
  return sum;
}

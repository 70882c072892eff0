#include "start.h"

typedef struct vertex { struct edge *edges; int distance, slot; } vertex;
typedef struct edge { vertex *target; int cost; struct edge *next; } edge;
enum { VERTEX_COUNT = 512, FAR = 0x7FFFFFFF };
static vertex *vertices[VERTEX_COUNT], *queue[VERTEX_COUNT + 1];
static int queued;

static void place(vertex *v, int slot) { queue[slot] = v, v->slot = slot; }
static void rise(vertex *v, int slot) {
  for (int parent; (parent = slot >> 1) > 0 && v->distance < queue[parent]->distance; slot = parent)
    place(queue[parent], slot);
  place(v, slot);
}
static void sink(vertex *v, int slot) {
  for (;;) {
    int child = slot * 2;
    if (child < queued && queue[child + 1]->distance < queue[child]->distance) child++;
    if (child > queued || queue[child]->distance >= v->distance) break;
    place(queue[child], slot);
    slot = child;
  }
  place(v, slot);
}
static vertex *take_nearest(void) {
  vertex *nearest = queue[1], *last = queue[queued--];
  sink(last, 1);
  return nearest;
}
static void relax(vertex *v, int distance) {
  if (distance >= v->distance) return;
  if (v->distance == FAR) v->slot = ++queued;
  v->distance = distance;
  rise(v, v->slot);
}
static int total_distance(vertex *source) {
  for (int i = 0; i < VERTEX_COUNT; i++) vertices[i]->distance = FAR;
  relax(source, 0);
  int total = 0;
  while (queued) {
    vertex *v = take_nearest();
    int distance = v->distance;
    for (edge *e = v->edges; e; e = e->next) relax(e->target, distance + e->cost);
    total += distance;
  }
  return total;
}

static unsigned seed = 88172645;
static unsigned random_bits(void) {
  seed ^= seed << 13;
  seed ^= seed >> 17;
  return seed ^= seed << 5;
}
static int bench(int n) {
  for (int i = 0; i < VERTEX_COUNT; i++) vertices[i] = make_vector(3);
  for (int i = 0; i < VERTEX_COUNT * 5; i++) {
    unsigned r = random_bits();
    vertex *from = vertices[i & (VERTEX_COUNT - 1)];
    edge *e = make_vector(3);
    *e = (edge){vertices[r & (VERTEX_COUNT - 1)], 1 + (r >> 24), from->edges};
    from->edges = e;
  }
  int total = 0;
  for (int i = 0; i < n; i++) total += total_distance(vertices[i]);
  return total;
}

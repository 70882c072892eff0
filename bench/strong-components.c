#include "start.h"

static unsigned seed = 88172645;
static unsigned next_random(void) {
  seed ^= seed << 13;
  seed ^= seed >> 17;
  return seed ^= seed << 5;
}
enum { VERTEX_COUNT = 1024 };
typedef struct vertex { struct edge *edges; int order, component; struct vertex *below; } vertex;
typedef struct edge { vertex *target; struct edge *next; } edge;
static int visited, components;
static vertex *stack;
static void pop_component(vertex *root) {
  int number = ++components;
  for (vertex *v = stack;; v = v->below) {
    v->component = number;
    if (v == root) break;
  }
  stack = root->below;
}
static int min(int a, int b) { return a < b ? a : b; }
static int visit(vertex *v) {
  int low = v->order = ++visited;
  v->below = stack, stack = v;
  for (edge *e = v->edges; e; e = e->next) {
    vertex *w = e->target;
    if (!w->order) low = min(low, visit(w));
    else if (!w->component) low = min(low, w->order);
  }
  if (low == v->order) pop_component(v);
  return low;
}
static void find_components(vertex *graph) {
  visited = components = 0;
  for (int i = 0; i < VERTEX_COUNT; i++) graph[i].order = graph[i].component = 0;
  for (int i = 0; i < VERTEX_COUNT; i++)
    if (!graph[i].order) visit(&graph[i]);
}
static void add_edges(vertex *graph, int count) {
  for (int i = 0; i < count; i++) {
    unsigned r = next_random();
    vertex *from = &graph[r % VERTEX_COUNT], *to = &graph[(r >> 16) % VERTEX_COUNT];
    edge *e = make_vector(2);
    *e = (edge){to, from->edges};
    from->edges = e;
  }
}
static unsigned digest(const vertex *graph, unsigned sum) {
  for (int i = 0; i < VERTEX_COUNT; i++) sum = sum * 3 + graph[i].component;
  return sum;
}
static int bench(int n) {
  vertex *graph = make_vector(VERTEX_COUNT * 4);
  for (int i = 0; i < VERTEX_COUNT; i++) graph[i].edges = 0;
  add_edges(graph, 2000);
  unsigned sum = 0;
  for (int round = 0; round < n; round++) {
    add_edges(graph, 200);
    find_components(graph);
    sum = digest(graph, sum);
  }
  return sum;
}

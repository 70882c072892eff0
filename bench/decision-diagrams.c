#include "start.h"

typedef struct node { int id, variable; struct node *low, *high, *next; unsigned weight; } node;
enum { LAST_VARIABLE = 0x7FFFFFFF, PLACES = 2048 };
static node false_node = {0, LAST_VARIABLE, 0, 0, 0, 0}, true_node = {1, LAST_VARIABLE, 0, 0, 0, 0};
static node *buckets[PLACES], *cached_nodes[PLACES];
static unsigned cached_keys[PLACES];
static int nodes = 2;
static node *decide(int v, node *l, node *h) {
  if (l == h) return l;
  int i = (v + l->id * 5 + h->id * 17) & (PLACES - 1);
  for (node *t = buckets[i]; t; t = t->next)
    if (t->low == l && t->high == h && t->variable == v) return t;
  node *new = make_vector(6);
  *new = (node){nodes++, v, l, h, buckets[i], 0};
  return buckets[i] = new;
}
static node *combine(int table, node *a, node *b) {
  int v = a->variable < b->variable ? a->variable : b->variable;
  if (v == LAST_VARIABLE) return table >> (2 * a->id + b->id) & 1 ? &true_node : &false_node;
  unsigned key = (unsigned)a->id << 18 | b->id << 4 | table;
  int i = (a->id * 9 + b->id + table) & (PLACES - 1);
  if (cached_keys[i] == key) return cached_nodes[i];
  int in_a = a->variable == v, in_b = b->variable == v;
  node *l = combine(table, in_a ? a->low : a, in_b ? b->low : b);
  node *h = combine(table, in_a ? a->high : a, in_b ? b->high : b);
  node *result = decide(v, l, h);
  cached_keys[i] = key;
  return cached_nodes[i] = result;
}
static unsigned weigh(node *t) {
  if (t->variable == LAST_VARIABLE) return t->id;
  if (t->weight == 0) {
    unsigned l = weigh(t->low), h = weigh(t->high);
    t->weight = (l + h * 3 + t->variable) | 1;
  }
  return t->weight;
}
static node *borrow(int v, int end) {
  if (v == end) return &false_node;
  node *rest = borrow(v + 2, end), *l = decide(v + 1, rest, &true_node), *h = decide(v + 1, &false_node, rest);
  return decide(v, l, h);
}
static node *parity(int end, int stride) {
  node *even = &false_node, *odd = &true_node;
  for (int v = end - 1; v >= 0; v -= stride) {
    node *new_even = decide(v, even, odd), *new_odd = decide(v, odd, even);
    even = new_even, odd = new_odd;
  }
  return even;
}
static int bench(int n) {
  node *less = borrow(0, 2 * n), *all = parity(2 * n, 1), *some = parity(2 * n, 3);
  node *both = combine(8, less, all), *either = combine(14, less, some);
  node *differ = combine(6, both, either), *again = combine(6, differ, either);
  return weigh(differ) + nodes + (again == both ? 1000000 : 0);
}

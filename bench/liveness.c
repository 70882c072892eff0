#include "start.h"

enum { WORDS = 4, BLOCK_COUNT = 200 };
typedef struct block { unsigned *uses, *kills, *in, *out; struct edge *successors, *predecessors; int queued; } block;
typedef struct edge { block *target; struct edge *next; } edge;
static void include(unsigned *set, int k) { set[k >> 5] |= 1u << (k & 31); }
static void unite(unsigned *set, const unsigned *other) {
  for (int i = 0; i < WORDS; i++) set[i] |= other[i];
}
static int population(const unsigned *set) {
  int count = 0;
  for (int i = 0; i < WORDS; i++)
    for (unsigned w = set[i]; w; w &= w - 1) count++;
  return count;
}
static int update(block *b) {
  int changed = 0;
  for (edge *e = b->successors; e; e = e->next) unite(b->out, e->target->in);
  for (int i = 0; i < WORDS; i++) {
    unsigned new = b->uses[i] | (b->out[i] & ~b->kills[i]);
    if (new != b->in[i]) b->in[i] = new, changed = 1;
  }
  return changed;
}
static int push(block **work, int top, block *b) {
  if (b->queued) return top;
  b->queued = 1;
  work[top] = b;
  return top + 1;
}
static void solve(block **blocks, block **work) {
  int top = 0;
  for (int i = 0; i < BLOCK_COUNT; i++) top = push(work, top, blocks[i]);
  while (top > 0) {
    block *b = work[--top];
    b->queued = 0;
    if (update(b))
      for (edge *e = b->predecessors; e; e = e->next) top = push(work, top, e->target);
  }
}
static edge *make_edge(block *target, edge *next) {
  edge *e = make_vector(2);
  *e = (edge){target, next};
  return e;
}
static void connect(block *from, block *to) {
  from->successors = make_edge(to, from->successors);
  to->predecessors = make_edge(from, to->predecessors);
}
static void make_graph(block **blocks, unsigned r) {
  for (int i = 0; i < BLOCK_COUNT; i++, r = r * 1025 + 24680135) {
    block *b = make_vector(7);
    *b = (block){make_vector(WORDS), make_vector(WORDS), make_vector(WORDS), make_vector(WORDS), 0, 0, 0};
    int back = i - 1 - (int)(r >> 12 & 15);
    blocks[i] = b;
    include(b->uses, r >> 25);
    include(b->kills, r >> 18 & 127);
    include(b->kills, i & 127);
    if (i > 0) connect(blocks[i - 1], b);
    if (back >= 0) switch (i & 3) {
      case 0: connect(b, blocks[back]); break;
      case 1: connect(blocks[back], b);
      }
  }
}
static int bench(int n) {
  block **blocks = make_vector(BLOCK_COUNT), **work = make_vector(BLOCK_COUNT);
  int sum = 0;
  for (int k = 0; k < n; k++) {
    make_graph(blocks, k * 123456789u);
    solve(blocks, work);
    for (int i = 0; i < BLOCK_COUNT; i++) sum += population(blocks[i]->out);
  }
  return sum;
}

#include "start.h"

typedef struct term { int symbol; struct term *left, *right; } term;
static term *trail[1024];
static int bound;
static term *make_term(int symbol, term *left, term *right) {
  term *t = make_vector(3);
  *t = (term){symbol, left, right};
  return t;
}
static term *leaf(int s) { return make_term(s, 0, 0); }
static int variable(term *t) { return t->symbol == 0; }
static int constant(term *t) { return t->symbol > 2; }
static term *resolve(term *t) {
  while (variable(t) && t->left) t = t->left;
  return t;
}
static int occurs(term *v, term *t) {
  t = resolve(t);
  if (variable(t)) return t == v;
  if (constant(t)) return 0;
  if (occurs(v, t->left)) return 1;
  return occurs(v, t->right);
}
static int bind(term *v, term *t) {
  if (occurs(v, t)) return 0;
  v->left = t;
  trail[bound++] = v;
  return 1;
}
static int unify(term *a, term *b) {
  a = resolve(a), b = resolve(b);
  if (a == b) return 1;
  if (variable(a)) return bind(a, b);
  if (variable(b)) return bind(b, a);
  if (a->symbol != b->symbol) return 0;
  if (constant(a)) return 1;
  if (!unify(a->left, b->left)) return 0;
  return unify(a->right, b->right);
}
static void undo(void) {
  while (bound > 0) trail[--bound]->left = 0;
}
/* A chain of the given depth, with variables in place of some parts. Two chains unify if they agree in clash. */
static term *make_chain(int depth, unsigned r, int clash) {
  term *t = leaf(3);
  for (int i = 0; i < depth; i++, r = r * 33 + 987654321) {
    term *part;
    switch (r >> 30) {
    case 0: part = leaf(0); break;
    case 1: part = make_term(2, leaf(0), leaf(3 + (i & 7))); break;
    default: part = make_term(2, leaf(4), leaf(3 + (i & 7)));
    }
    t = make_term(1, t, part);
  }
  return make_term(1, t, leaf(clash ? 5 : 6));
}
static int bench(int n) {
  term **terms = make_vector(n);
  unsigned sum = 0;
  for (int k = 0; k < n; k++) terms[k] = make_chain(250, k * 123456789u, k % 3 == 2);
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) {
      int score = unify(terms[i], terms[j]) ? bound : -1;
      undo();
      sum = sum * 3 + score;
    }
  return sum;
}

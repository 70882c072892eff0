#include "start.h"

typedef struct term { int kind, index; struct term *left, *right; } term;
enum { VARIABLE, ABSTRACTION, APPLICATION };
static term *make_term(int kind, int index, term *left, term *right) {
  term *t = make_vector(4);
  *t = (term){kind, index, left, right};
  return t;
}
static term *var(int i) { return make_term(VARIABLE, i, 0, 0); }
static term *lam(term *body) { return make_term(ABSTRACTION, 0, body, 0); }
static term *app(term *f, term *x) { return make_term(APPLICATION, 0, f, x); }
/* A term whose parts have not changed is shared. */
static term *relam(term *t, term *body) { return body == t->left ? t : lam(body); }
static term *reapp(term *t, term *f, term *x) { return f == t->left && x == t->right ? t : app(f, x); }
static term *lift(term *t, int by, int depth) {
  if (t->kind == VARIABLE) return t->index < depth ? t : var(t->index + by);
  if (t->kind == ABSTRACTION) return relam(t, lift(t->left, by, depth + 1));
  return reapp(t, lift(t->left, by, depth), lift(t->right, by, depth));
}
static term *substitute(term *t, term *value, int depth) {
  if (t->kind == VARIABLE) {
    if (t->index < depth) return t;
    if (t->index > depth) return var(t->index - 1);
    return depth == 0 ? value : lift(value, depth, 0);
  }
  if (t->kind == ABSTRACTION) return relam(t, substitute(t->left, value, depth + 1));
  return reapp(t, substitute(t->left, value, depth), substitute(t->right, value, depth));
}
static term *normalize(term *t) {
  if (t->kind == VARIABLE) return t;
  if (t->kind == ABSTRACTION) return relam(t, normalize(t->left));
  term *f = normalize(t->left), *x = normalize(t->right);
  return f->kind == ABSTRACTION ? normalize(substitute(f->left, x, 0)) : reapp(t, f, x);
}
static term *numeral(int k) {
  term *body = var(0);
  for (int i = 0; i < k; i++) body = app(var(1), body);
  return lam(lam(body));
}
static int count_applications(term *t) {
  if (t->kind == VARIABLE) return 0;
  if (t->kind == ABSTRACTION) return count_applications(t->left);
  return 1 + count_applications(t->left) + count_applications(t->right);
}
static int bench(int n) {
  term *times = lam(lam(lam(app(var(2), app(var(1), var(0))))));
  int sum = 0;
  for (int k = 1; k <= n; k++) {
    term *power = app(numeral(k), numeral(2));
    sum += count_applications(normalize(app(app(times, numeral(5)), power)));
  }
  return sum;
}

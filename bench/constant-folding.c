#include "start.h"

typedef struct term { int kind, value; struct term *left, *right; } term;
enum { CONSTANT, VARIABLE, PLUS, MINUS, EITHER, DIFFER };
static int min(int a, int b) { return a < b ? a : b; }
static int max(int a, int b) { return a > b ? a : b; }
static term *make_term(int kind, int value, term *left, term *right) {
  term *t = make_vector(4);
  *t = (term){kind, value, left, right};
  return t;
}
static term *leaf(int kind, int value) { return make_term(kind, value, 0, 0); }
static unsigned seed = 70;
static int random(void) {
  seed = seed * 69069 + 1;
  return seed >> 24;
}
static term *build(int size) {
  int r = random();
  if (size == 1) return leaf(r < 128 ? CONSTANT : VARIABLE, r & 3);
  int few = min(size - 1, 1 + (r & 3)), part = r < 64 ? few : size - few;
  term *a = build(part), *b = build(size - part);
  return make_term(PLUS + (r >> 2 & 3), 0, a, b);
}
static int operate(int op, int x, int y) { return op == PLUS ? x + y : op == MINUS ? x - y : op == EITHER ? x | y : x ^ y; }
static int is_constant(const term *t) { return t->kind == CONSTANT; }
static int is_nothing(const term *t) { return is_constant(t) && t->value == 0; }
static term *fold(term *t, int name, term *known) {
  int op = t->kind;
  if (op == CONSTANT) return t;
  if (op == VARIABLE) return t->value == name ? known : t;
  term *a = fold(t->left, name, known), *b = fold(t->right, name, known);
  if (is_constant(a) && is_constant(b)) return leaf(CONSTANT, operate(op, a->value, b->value));
  if (is_nothing(b)) return a;
  if (is_nothing(a) && op != MINUS) return b;
  if (a == t->left && b == t->right) return t;
  return make_term(op, 0, a, b);
}
static int instructions;
static int registers(const term *t) {
  instructions++;
  if (t->kind <= VARIABLE) return 1;
  int a = registers(t->left), b = registers(t->right);
  return a == b ? a + 1 : max(a, b);
}
static int bench(int n) {
  term *whole = build(700);
  unsigned sum = 0;
  for (int k = 0; k < n; k++) {
    int need = registers(fold(whole, k & 3, leaf(CONSTANT, k >> 2)));
    sum = sum * 3 + need + instructions;
  }
  return sum;
}

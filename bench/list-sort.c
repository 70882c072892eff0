#include "start.h"

typedef struct cell { int value; struct cell *rest; } cell;
static cell *make_cell(int value, cell *rest) {
  cell *c = make_vector(2);
  c->value = value, c->rest = rest;
  return c;
}
static cell *merge(cell *a, cell *b, cell *head) {
  cell *last = head;
  while (a && b)
    if (a->value <= b->value) last->rest = a, last = a, a = a->rest;
    else last->rest = b, last = b, b = b->rest;
  last->rest = a ? a : b;
  return head->rest;
}
static cell *sort(cell *list, cell *head) {
  if (!list->rest) return list;
  cell *slow = list;
  for (cell *fast = list->rest; fast && fast->rest; fast = fast->rest->rest) slow = slow->rest;
  cell *back = slow->rest;
  slow->rest = 0;
  cell *a = sort(list, head), *b = sort(back, head);
  return merge(a, b, head);
}
static int bench(int n) {
  cell *list = 0;
  unsigned r = 1, sum = 0;
  for (int i = 0; i < n; i++, r = r * 257 + 31) list = make_cell(r, list);
  for (cell *at = sort(list, make_cell(0, list)); at; at = at->rest) sum = (sum + sum) ^ at->value;
  return sum;
}

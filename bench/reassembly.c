#include "start.h"

typedef struct range { unsigned from, to; struct range *next; } range;
enum { WINDOW = 1024 };
static unsigned char ring[WINDOW];
static range head, *spare;
static unsigned expected = 0xFFFFF000, total;
static int min(int a, int b) { return a < b ? a : b; }
static int max(int a, int b) { return a > b ? a : b; }
static int before(unsigned a, unsigned b) { return (int)(a - b) < 0; }
static range *new_range(unsigned from, unsigned to, range *rest) {
  range *r = spare;
  if (r) spare = r->next;
  else r = make_vector(3);
  *r = (range){from, to, rest};
  return r;
}
static void drop_after(range *previous) {
  range *r = previous->next;
  previous->next = r->next;
  r->next = spare;
  spare = r;
}
static void note(unsigned from, unsigned to) {
  range *previous = &head, *r;
  while ((r = previous->next) && !before(to, r->from)) {
    if (before(r->to, from)) {
      previous = r;
    } else {
      if (before(r->from, from)) from = r->from;
      if (before(to, r->to)) to = r->to;
      drop_after(previous);
    }
  }
  previous->next = new_range(from, to, r);
}
static void deliver(void) {
  range *r = head.next;
  if (r->from != expected) return;
  unsigned to = r->to, sum = total;
  for (unsigned at = expected; at != to; at++) sum = sum * 3 + ring[at & (WINDOW - 1)];
  total = sum;
  expected = to;
  drop_after(&head);
}
static void receive(unsigned sequence, const unsigned char *data, int size) {
  int skip = max(0, expected - sequence), end = min(size, expected + WINDOW - sequence);
  if (skip >= end) return;
  for (int i = skip; i < end; i++) ring[(sequence + i) & (WINDOW - 1)] = data[i];
  note(sequence + skip, sequence + end);
  deliver();
}
static int bench(int n) {
  unsigned char *source = make_vector(80);
  unsigned r = 793;
  for (int i = 0; i < 320; i++) source[i] = i * 7;
  for (int k = 0; k < n; k++, r = r * 69069 + 1) {
    int lead = k & 3 ? (int)(r >> 23) - 32 : 0;
    unsigned sequence = (expected + lead) & ~3u;
    receive(sequence, source + (sequence & 255), 8 + (r >> 16 & 31));
  }
  return total + expected;
}

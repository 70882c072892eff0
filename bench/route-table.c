#include "start.h"

typedef struct route { unsigned prefix, mask; int hop; struct route *zero, *one; } route;
static route *leaf(unsigned address, unsigned bits, int via) {
  route *t = make_vector(5);
  *t = (route){address & bits, bits, via, 0, 0};
  return t;
}
static int covers(const route *t, unsigned address) { return (address & t->mask) == t->prefix; }
static unsigned longer(unsigned bits) { return bits >> 1 | 0x80000000; }
static int goes_to_one(const route *t, unsigned address) { return (address & (longer(t->mask) ^ t->mask)) != 0; }
static route *child(const route *t, unsigned address) { return goes_to_one(t, address) ? t->one : t->zero; }
static void attach(route *t, route *below) {
  if (goes_to_one(t, below->prefix)) t->one = below;
  else t->zero = below;
}
static unsigned shared_mask(unsigned difference, unsigned limit) {
  unsigned bits = 0;
  while (bits != limit && !(difference & longer(bits))) bits = longer(bits);
  return bits;
}
static void add(route *t, unsigned address, unsigned bits, int via) {
  while (t->mask != bits) {
    route *below = child(t, address);
    if (!below) {
      attach(t, leaf(address, bits, via));
      return;
    }
    if ((bits & below->mask) == below->mask && covers(below, address)) {
      t = below;
    } else {
      route *fork = leaf(address, shared_mask(address ^ below->prefix, bits & below->mask), 0);
      attach(fork, below);
      attach(t, fork);
      t = fork;
    }
  }
  t->hop = via;
}
static int next_hop(const route *t, unsigned address) {
  int best = 0;
  for (; t && covers(t, address); t = child(t, address))
    if (t->hop) best = t->hop;
  return best;
}
static unsigned seed = 19;
static unsigned random(void) { return seed = seed * 69069 + 1; }
static int bench(int n) {
  route *root = leaf(0, 0, 1);
  unsigned *networks = make_vector(n);
  int sum = 0;
  for (int i = 0; i < n; i++) {
    unsigned address = random();
    int spare = 8 + (random() >> 28);
    networks[i] = address;
    add(root, address, ~0u << spare, i + 2);
  }
  for (int k = 0; k < 8; k++)
    for (int i = 0; i < n; i++) sum += next_hop(root, networks[i] ^ random() >> 18);
  return sum;
}

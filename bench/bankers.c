#include "start.h"

enum { KINDS = 6, COUNT = 12 };
typedef struct { int *holds, *needs, done; } process;
static process *processes[COUNT];
static int available[KINDS] = {14, 14, 14, 14, 14, 14}, spare[KINDS], request[KINDS];
static int min(int a, int b) { return a < b ? a : b; }
static int within(const int *a, const int *b) {
  for (int j = 0; j < KINDS; j++)
    if (a[j] > b[j]) return 0;
  return 1;
}
static void add(int *to, const int *from) {
  for (int j = 0; j < KINDS; j++) to[j] += from[j];
}
static void subtract(int *to, const int *from) {
  for (int j = 0; j < KINDS; j++) to[j] -= from[j];
}
static int safe(void) {
  for (int j = 0; j < KINDS; j++) spare[j] = available[j];
  for (int i = 0; i < COUNT; i++) processes[i]->done = 0;
  int left = COUNT, before;
  do {
    before = left;
    for (int i = 0; i < COUNT; i++) {
      process *p = processes[i];
      if (!p->done && within(p->needs, spare)) {
        add(spare, p->holds);
        p->done = 1;
        left--;
      }
    }
    if (!left) return 1;
  } while (left < before);
  return 0;
}
static void give_back(process *p, const int *amounts) {
  add(available, amounts);
  add(p->needs, amounts);
  subtract(p->holds, amounts);
}
static int ask(process *p) {
  if (!within(request, available)) return 0;
  subtract(available, request);
  subtract(p->needs, request);
  add(p->holds, request);
  if (safe()) return 1;
  give_back(p, request);
  return 0;
}
static unsigned seed = 65;
static int random(void) {
  seed = seed * 69069 + 1;
  return seed >> 16;
}
static int bench(int n) {
  unsigned sum = 0;
  for (int i = 0; i < COUNT; i++) {
    int *claim = make_vector(KINDS);
    for (int j = 0; j < KINDS; j++) claim[j] = random() >> 13;
    processes[i] = make_vector(3);
    *processes[i] = (process){make_vector(KINDS), claim, 0};
  }
  for (int k = 0; k < n; k++) {
    process *p = processes[random() % COUNT];
    int r = random();
    if (r < 16384) {
      give_back(p, p->holds);
    } else {
      for (int j = 0; j < KINDS; j++) request[j] = min(p->needs[j], r >> j & 1);
      sum = sum * 3 + (ask(p) ? 1 : 2);
    }
  }
  return sum;
}

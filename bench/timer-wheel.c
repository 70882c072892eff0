#include "start.h"

typedef struct timer { struct timer *next, *previous; int due, period, fired; } timer;
static timer *slots[128];
static int now;
static timer *make_timer(int period) {
  timer *t = make_vector(5);
  t->period = period;
  return t;
}
static timer *make_ring(void) {
  timer *head = make_timer(0);
  head->next = head->previous = head;
  return head;
}
static void cancel(timer *t) {
  t->previous->next = t->next;
  t->next->previous = t->previous;
}
static void enqueue(timer *t) {
  int time = t->due;
  timer *head = slots[time - now < 64 ? time & 63 : 64 + (time >> 6 & 63)], *last = head->previous;
  t->next = head;
  t->previous = last;
  last->next = t;
  head->previous = t;
}
static void start(timer *t) {
  t->due = now + t->period;
  enqueue(t);
}
static void cascade(timer *head) {
  for (timer *t; (t = head->next) != head;) {
    cancel(t);
    enqueue(t);
  }
}
static void tick(void) {
  now++;
  if ((now & 63) == 0) cascade(slots[64 + (now >> 6 & 63)]);
  timer *head = slots[now & 63];
  for (timer *t; (t = head->next) != head;) {
    cancel(t);
    t->fired++;
    start(t);
  }
}
static int bench(int n) {
  timer **timers = make_vector(256);
  unsigned r = 1, sum = 0;
  for (int i = 0; i < 128; i++) slots[i] = make_ring();
  for (int i = 0; i < 256; i++, r = r * 69069 + 1) {
    timer *t = make_timer(10 + ((int)(r >> 21) >> (i & 7)));
    timers[i] = t;
    start(t);
  }
  r = 5;
  for (int i = 0; i < n; i++, r = r * 33 + 1234567) {
    timer *t = timers[r >> 24];
    cancel(t);
    start(t);
    tick();
  }
  for (int i = 0; i < 256; i++) sum = sum * 3 + timers[i]->fired;
  return sum;
}

#include "start.h"

typedef struct packet { int value; struct packet *next; } packet;
typedef struct task task;
typedef void handler(task *, packet *);
struct task { int priority; handler *handle; task *peer; packet *first, *last; unsigned state; task *next; };
static task *ready;
static int remaining, switches;

static void make_ready(task *t) {
  if (!ready || t->priority > ready->priority) {
    t->next = ready;
    ready = t;
    return;
  }
  task *before = ready;
  while (before->next && t->priority <= before->next->priority) before = before->next;
  t->next = before->next;
  before->next = t;
}
static void send(task *t, packet *p) {
  p->next = 0;
  if (!t->first) {
    t->first = p;
    make_ready(t);
  } else {
    t->last->next = p;
  }
  t->last = p;
}
static void run(void) {
  while (ready) {
    task *t = ready;
    packet *p = t->first;
    ready = t->next;
    switches++;
    t->first = p->next;
    if (t->first) make_ready(t);
    t->handle(t, p);
  }
}

static void produce(task *t, packet *p) {
  if (remaining <= 0) return;
  p->value = --remaining;
  send(t->peer, p);
}
static void scramble(task *t, packet *p) {
  t->state = t->state & 1 ? t->state >> 1 ^ 0xD008 : t->state >> 1;
  p->value ^= t->state;
  send(t->peer, p);
}
static void route(task *t, packet *p) { send(p->value & 3 ? t->peer : t->peer->peer, p); }
static void consume(task *t, packet *p) {
  t->state += p->value;
  send(t->peer, p);
}

static packet *make_packet(int value) {
  packet *p = make_vector(2);
  p->value = value;
  return p;
}
static task *start_task(int priority, handler *handle, task *peer, unsigned state) {
  task *t = make_vector(7);
  t->priority = priority, t->handle = handle, t->peer = peer, t->state = state;
  return t;
}
static int bench(int n) {
  task *consumer = start_task(1, consume, 0, 0);
  task *second = start_task(2, scramble, consumer, 77);
  task *router = start_task(2, route, second, 0);
  task *first = start_task(2, scramble, router, 1);
  task *producer = start_task(1, produce, first, 0);
  consumer->peer = producer;
  remaining = n;
  for (int i = 0; i < 6; i++) {
    send(producer, make_packet(0));
    send(router, make_packet(i));
  }
  run();
  return consumer->state + switches;
}

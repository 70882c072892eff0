#include "start.h"

typedef struct choice { int machine; struct choice *next; } choice;
typedef struct { choice **choices; int *holders, *visits; } shop;
static int place(shop *s, int job, int stamp) {
  for (choice *c = s->choices[job]; c; c = c->next) {
    int m = c->machine;
    if (s->visits[m] == stamp) continue;
    int holder = s->holders[m];
    s->visits[m] = stamp;
    if (holder < 0 || place(s, holder, stamp)) {
      s->holders[m] = job;
      return 1;
    }
  }
  return 0;
}
static int place_all(shop *s, int jobs) {
  int placed = 0;
  for (int job = 0; job < jobs; job++)
    if (place(s, job, job + 1)) placed++;
  return placed;
}
static void allow(shop *s, int job, int m) {
  choice *c = make_vector(2);
  *c = (choice){m, s->choices[job]};
  s->choices[job] = c;
}
static int bench(int n) {
  shop *s = make_vector(3);
  s->choices = make_vector(n), s->holders = make_vector(n), s->visits = make_vector(n);
  for (int m = 0; m < n; m++) s->holders[m] = -1;
  unsigned r = 5;
  for (int job = 0; job < n; job++, r = r * 69069 + 1) {
    allow(s, job, (int)(r >> 18) % n);
    allow(s, job, (int)(r >> 9 & 16383) % n);
    allow(s, job, (int)(r & 16383) % n);
  }
  unsigned sum = place_all(s, n);
  for (int m = 0; m < n; m++) sum = sum * 3 + s->holders[m];
  return sum;
}

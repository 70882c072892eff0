#include "start.h"

static unsigned seed = 88172645;
static unsigned next_random(void) {
  seed ^= seed << 13;
  seed ^= seed >> 17;
  return seed ^= seed << 5;
}
enum { RUN_SIZE = 32, EXHAUSTED = 0x7FFFFFFF };
typedef struct { int head; const int *next, *end; } run;
static void sort_run(int *v, int start, int end) {
  for (int i = start + 1; i < end; i++) {
    int x = v[i], low = start, high = i;
    while (low < high) {
      int middle = (low + high) >> 1;
      if (x < v[middle]) high = middle; else low = middle + 1;
    }
    for (int j = i; j > low; j--) v[j] = v[j - 1];
    v[low] = x;
  }
}
static void advance(run *r) { r->head = r->next == r->end ? EXHAUSTED : *r->next++; }
static int play(int *losers, const run *runs, int count, int place) {
  if (place >= count) return place - count;
  int a = play(losers, runs, count, 2 * place), b = play(losers, runs, count, 2 * place + 1);
  if (runs[b].head < runs[a].head) {
    losers[place] = a;
    return b;
  }
  losers[place] = b;
  return a;
}
static int replay(int *losers, const run *runs, int count, int winner) {
  int best = runs[winner].head;
  for (int place = (count + winner) >> 1; place; place >>= 1) {
    int rival = losers[place], key = runs[rival].head;
    if (key < best) losers[place] = winner, winner = rival, best = key;
  }
  return winner;
}
static void sort(int *out, int *v, int size) {
  int count = (size + RUN_SIZE - 1) / RUN_SIZE;
  run *runs = make_vector(count * 3);
  int *losers = make_vector(count);
  for (int i = 0; i < count; i++) {
    int start = i * RUN_SIZE, stop = start + RUN_SIZE < size ? start + RUN_SIZE : size;
    sort_run(v, start, stop);
    runs[i] = (run){v[start], v + start + 1, v + stop};
  }
  int winner = play(losers, runs, count, 1);
  for (int i = 0; i < size; i++) {
    out[i] = runs[winner].head;
    advance(&runs[winner]);
    winner = replay(losers, runs, count, winner);
  }
}
static int bench(int n) {
  int *v = make_vector(n), *out = make_vector(n), last = 0;
  for (int i = 0; i < n; i++) v[i] = next_random() & 0xFFFFFF;
  sort(out, v, n);
  unsigned sum = 0;
  for (int i = 0; i < n; i++) {
    if (out[i] < last) return -1;
    last = out[i];
    sum = sum * 3 + last;
  }
  return sum;
}

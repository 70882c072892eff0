#include "start.h"

typedef unsigned char byte;
struct entry { struct entry *next; int from, length; };
static struct entry **buckets;
static int symbols;
static int hash(byte *text, int from, int to) {
  unsigned h = 2166136261u;
  for (int i = from; i != to; i++) h = (h ^ text[i]) * 16777619;
  return h >> 1;
}
static int same(byte *text, int a, int b, int length) {
  while (length && text[a] == text[b]) a++, b++, length--;
  return !length;
}
static int intern(byte *text, int from, int to) {
  int bucket = hash(text, from, to) % 509, length = to - from;
  for (struct entry *e = buckets[bucket]; e; e = e->next)
    if (e->length == length && same(text, e->from, from, length)) return e->from;
  struct entry *e = make_vector(3);
  e->next = buckets[bucket], e->from = from, e->length = length, buckets[bucket] = e, symbols++;
  return from;
}
static int bench(int n) {
  buckets = make_vector(509);
  byte *text = make_vector(n);
  unsigned r = 1;
  int sum = 0;
  for (int i = 0; i < n; i++, r = r * 33 + 12345) text[i] = r >> 29 < 2 ? 32 : 97 + (r >> 29);
  for (int i = 0, start = 0; i != n; i++)
    if (text[i] == 32) { if (i != start) sum += intern(text, start, i); start = i + 1; }
  return sum + symbols;
}

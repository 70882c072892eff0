#include "start.h"

typedef unsigned char byte;
static unsigned seed = 88172645;
static unsigned next_random(void) {
  seed ^= seed << 13;
  seed ^= seed >> 17;
  return seed ^= seed << 5;
}
enum { BLOCK_SIZE = 32, BUCKET_COUNT = 256 };
typedef struct block { unsigned hash; int start; struct block *next; } block;
typedef struct { unsigned short a, b; } sums;
static block *buckets[BUCKET_COUNT];
static sums window_sums(const byte *data) {
  unsigned short a = 0, b = 0;
  for (int i = 0; i < BLOCK_SIZE; i++) a += data[i], b += a;
  return (sums){a, b};
}
static unsigned combine(sums s) { return (unsigned)s.b << 16 | s.a; }
static block **bucket(sums s) { return &buckets[(s.a ^ s.b) & (BUCKET_COUNT - 1)]; }
static void index_blocks(const byte *old, int size) {
  for (int start = 0; start + BLOCK_SIZE <= size; start += BLOCK_SIZE) {
    sums s = window_sums(old + start);
    block *b = make_vector(3), **chain = bucket(s);
    *b = (block){combine(s), start, *chain};
    *chain = b;
  }
}
static int same_block(const byte *a, const byte *b) {
  for (int i = 0; i < BLOCK_SIZE; i++)
    if (a[i] != b[i]) return 0;
  return 1;
}
static int find_block(const byte *old, const byte *window, sums s) {
  unsigned hash = combine(s);
  for (const block *b = *bucket(s); b; b = b->next)
    if (b->hash == hash && same_block(old + b->start, window)) return b->start;
  return -1;
}
static unsigned delta(const byte *old, const byte *new, int size) {
  const byte *end = new + size;
  unsigned sum = 0;
  for (; end - new >= BLOCK_SIZE; new += BLOCK_SIZE) {
    sums s = window_sums(new);
    int start;
    while ((start = find_block(old, new, s)) < 0) {
      if (new + BLOCK_SIZE == end) return sum;
      byte leaving = *new;
      s.a += new[BLOCK_SIZE] - leaving;
      s.b += s.a - leaving * BLOCK_SIZE;
      sum += leaving, new++;
    }
    sum = sum * 3 + start;
  }
  return sum;
}
static int edit(byte *new, const byte *old, int size) {
  byte *o = new;
  for (int i = 0, until_edit = 40; i < size; i++) {
    if (until_edit > 0) {
      *o++ = old[i], until_edit--;
    } else {
      int r = next_random();
      *o = r >> 8;
      if (r >= 0) o++;
      until_edit = r & 127;
    }
  }
  return o - new;
}
static int bench(int n) {
  int words = (n + 3) / 4;
  unsigned *old = make_vector(words);
  byte *new = make_vector(words);
  for (int i = 0; i < words; i++) old[i] = next_random();
  index_blocks((byte *)old, n);
  return delta((byte *)old, new, edit(new, (byte *)old, n));
}

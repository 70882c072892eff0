#include "start.h"

typedef unsigned char byte;
typedef unsigned short half;
enum { CODE_LIMIT = 4096, TABLE_SIZE = 8192 };
static half table[TABLE_SIZE], prefixes[CODE_LIMIT];
static byte suffixes[CODE_LIMIT], pending[CODE_LIMIT];

static int find_slot(half prefix, byte c) {
  for (int slot = c << 5 ^ prefix;; slot = (slot + 617) & (TABLE_SIZE - 1)) {
    half code = table[slot];
    if (!code || (prefixes[code] == prefix && suffixes[code] == c)) return slot;
  }
}
static void define_code(int code, half prefix, byte c) { prefixes[code] = prefix, suffixes[code] = c; }
static int compress(const byte *text, int size, half *out) {
  half prefix = text[0];
  int count = 0, free = 256;
  for (int i = 1; i < size; i++) {
    byte c = text[i];
    int slot = find_slot(prefix, c);
    if (table[slot]) {
      prefix = table[slot];
      continue;
    }
    out[count++] = prefix;
    if (free < CODE_LIMIT) {
      table[slot] = free;
      define_code(free, prefix, c);
    }
    free++;
    prefix = c;
  }
  out[count] = prefix;
  return count + 1;
}
static byte *spell(half code, byte *out) {
  int depth = 0;
  for (; code >= 256; code = prefixes[code]) pending[depth++] = suffixes[code];
  *out++ = code;
  while (depth) *out++ = pending[--depth];
  return out;
}
static void expand(const half *in, int count, byte *out) {
  byte *start = out, *at = spell(in[0], out);
  for (int i = 1, free = 256; i < count; i++, free++) {
    half code = in[i], previous = in[i - 1];
    if (code == free) define_code(free, previous, *start);
    byte *end = spell(code, at);
    if (free < CODE_LIMIT) define_code(free, previous, *at);
    start = at;
    at = end;
  }
}
static int bench(int n) {
  byte *text = make_vector(n / 4 + 1), *copy = make_vector(n / 4 + 1);
  half *codes = make_vector(n / 2 + 1);
  const char *sample = "it was the best of times, it was the worst of times, it was the age of wisdom, ";
  unsigned r = 1;
  for (int i = 0, from = 0; i < n; i++, r = r * 5 + 3) {
    text[i] = sample[from];
    from = i & 15 ? from + 1 : r >> 8 & 63;
  }
  int count = compress(text, n, codes);
  expand(codes, count, copy);
  for (int i = 0; i < n; i++)
    if (text[i] != copy[i]) return -1;
  return count;
}

#include "start.h"

typedef unsigned char byte;
typedef struct { unsigned low, high, code; int at; byte *bytes; unsigned short *chances; } coder;
enum { TOP = 0xFFFFFF };
static coder *new_coder(byte *buffer) {
  unsigned short *table = make_vector(128);
  for (int i = 0; i < 256; i++) table[i] = 2048;
  coder *c = make_vector(6);
  *c = (coder){0, TOP, 0, 0, buffer, table};
  return c;
}
static unsigned split(const coder *c, int context) { return c->low + ((c->high - c->low) >> 12) * c->chances[context]; }
static void narrow(coder *c, int context, unsigned middle, int bit) {
  int p = c->chances[context];
  if (bit == 1) {
    c->high = middle;
    c->chances[context] = p + ((4096 - p) >> 4);
  } else {
    c->low = middle + 1;
    c->chances[context] = p - (p >> 4);
  }
}
static int settled(const coder *c) { return ((c->low ^ c->high) & 0xFF0000) == 0; }
static unsigned shift_in(unsigned x, int value) { return (x << 8 | value) & TOP; }
static void widen(coder *c) {
  c->low = shift_in(c->low, 0);
  c->high = shift_in(c->high, 255);
}
static void put(coder *c) { c->bytes[c->at++] = c->low >> 16; }
static void take(coder *c) { c->code = shift_in(c->code, c->bytes[c->at++]); }
static void encode(coder *c, int value) {
  for (int k = 7, context = 1; k >= 0; k--) {
    int bit = value >> k & 1;
    narrow(c, context, split(c, context), bit);
    while (settled(c)) put(c), widen(c);
    context += context + bit;
  }
}
static int decode(coder *c) {
  int context = 1;
  while (context < 256) {
    unsigned middle = split(c, context);
    int bit = c->code <= middle;
    narrow(c, context, middle, bit);
    while (settled(c)) take(c), widen(c);
    context += context + bit;
  }
  return context - 256;
}
static int bench(int n) {
  byte *buffer = make_vector(n + 1);
  coder *writer = new_coder(buffer), *reader = new_coder(buffer);
  unsigned r = 9;
  for (int i = 0; i < n; i++, r = r * 69069 + 1) encode(writer, "     eeeetttaaooiinnsshrdlucm.,\n"[r >> 27]);
  for (int k = 0; k < 3; k++) put(writer), widen(writer);
  for (int k = 0; k < 3; k++) take(reader);
  unsigned sum = writer->at;
  for (int i = 0; i < n; i++) sum = sum * 3 + decode(reader);
  return sum;
}

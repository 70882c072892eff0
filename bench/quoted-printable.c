#include "start.h"

typedef unsigned char byte;
enum { SIZE = 2000 };
static int hex_digit(int k) { return "0123456789ABCDEF"[k]; }
static int hex_value(int c) { return c <= '9' ? c - '0' : c - 'A' + 10; }
static int plain(const byte *in, int i, int count) {
  byte c = in[i];
  if (c == ' ' || c == '\t') return i + 1 < count && in[i + 1] != '\n';
  return c >= 33 && c <= 126 && c != '=';
}
static int encode(const byte *in, int count, byte *out, int limit) {
  int at = 0, column = 0;
  for (int i = 0; i < count;) {
    byte c = in[i];
    if (c == '\n') {
      out[at++] = c;
      i++, column = 0;
    } else if (column > limit - 4) {
      out[at++] = '=';
      out[at++] = '\n';
      column = 0;
    } else if (plain(in, i, count)) {
      out[at++] = c;
      i++, column++;
    } else {
      out[at++] = '=';
      out[at++] = hex_digit(c >> 4);
      out[at++] = hex_digit(c & 15);
      i++, column += 3;
    }
  }
  return at;
}
static int decode(const byte *in, int count, byte *out) {
  int at = 0;
  for (int i = 0; i < count;) {
    if (in[i] != '=') {
      out[at++] = in[i++];
    } else if (in[i + 1] == '\n') {
      i += 2;
    } else {
      out[at++] = hex_value(in[i + 1]) * 16 + hex_value(in[i + 2]);
      i += 3;
    }
  }
  return at;
}
static int agreement(const byte *a, const byte *b, int count) {
  int i = 0;
  while (i < count && a[i] == b[i]) i++;
  return i;
}
static int letter(int k) { return k < 2 ? '\n' : k < 4 ? '=' : k < 44 ? ' ' : k < 236 ? 'a' + (k & 15) : k; }
static int bench(int n) {
  byte *mail = make_vector(SIZE / 4), *wire = make_vector(SIZE), *copy = make_vector(SIZE / 4);
  unsigned r = 45, sum = 0;
  for (int i = 0; i < SIZE; i++, r = r * 69069 + 1) mail[i] = letter(r >> 24);
  for (int k = 0; k < n; k++) {
    int sent = encode(mail, SIZE, wire, 76 - (k & 7) * 4), got = decode(wire, sent, copy);
    sum = sum * 3 + sent + agreement(mail, copy, got);
  }
  return sum;
}

#include "start.h"

static const char *const names[] = {"washer", "bolt, hexagonal", "pipe 3\" by 12\"", "countersunk wood screw"};
static char *out;
static int size;

static void put(char c) { out[size++] = c; }
static void put_hex(unsigned n) {
  if (n > 15) put_hex(n >> 4);
  put("0123456789abcdef"[n & 15]);
}
static int needs_quotes(const char *s) {
  for (; *s; s++)
    if (*s == ',' || *s == '"' || *s == '\n') return 1;
  return 0;
}
static void put_text(const char *s) {
  int quoted = needs_quotes(s);
  if (quoted) put('"');
  for (char c; (c = *s); s++) {
    if (c == '"') put(c);
    put(c);
  }
  if (quoted) put('"');
}
static int hex_value(const char *s, int length) {
  int n = 0;
  for (int i = 0; i < length; i++) n = n * 16 + (s[i] >= 'a' ? s[i] - 'a' + 10 : s[i] - '0');
  return n;
}
static int field_value(const char *field, int length, int column) {
  return column == 1 ? length : hex_value(field, length);
}
static int sum_table(const char *text) {
  enum { PLAIN, IN_QUOTES, AFTER_QUOTE } state = PLAIN;
  char field[64];
  int length = 0, column = 0, sum = 0;
  for (char c; (c = *text); text++) {
    if (state == IN_QUOTES) {
      if (c == '"') state = AFTER_QUOTE;
      else field[length++] = c;
    } else if (c == '"') {
      if (state == AFTER_QUOTE) field[length++] = c;
      state = IN_QUOTES;
    } else if (c == ',' || c == '\n') {
      sum += field_value(field, length, column);
      column = c == ',' ? column + 1 : 0;
      length = 0;
      state = PLAIN;
    } else {
      field[length++] = c;
      state = PLAIN;
    }
  }
  return sum;
}
static int bench(int n) {
  out = make_vector(n * 12);
  unsigned price = 7;
  for (int row = 0; row < n; row++, price = (price * 5 + 1) & 0xFFFFF) {
    put_hex(row);
    put(',');
    put_text(names[price >> 5 & 3]);
    put(',');
    put_hex(price);
    put('\n');
  }
  put(0);
  return sum_table(out);
}

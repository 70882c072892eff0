#include "start.h"

static char digits[16];
static int length(const char *s) {
  int size = 0;
  while (s[size]) size++;
  return size;
}
static int put(char *out, int at, char c) {
  out[at] = c;
  return at + 1;
}
static int pad(char *out, int at, int count, char c) {
  for (; count > 0; count--) at = put(out, at, c);
  return at;
}
static int field(char *out, int at, const char *text, int from, int to, int width, char fill, int left) {
  int slack = width - (to - from);
  if (!left) at = pad(out, at, slack, fill);
  for (int i = from; i < to; i++) at = put(out, at, text[i]);
  return left ? pad(out, at, slack, ' ') : at;
}
/* Writes the digits at the end of their buffer, and gives the place of the first. */
static int convert(int value, int base) {
  int rest = value < 0 ? -value : value, at = 14;
  for (;; rest /= base, at--) {
    digits[at] = "0123456789abcdef"[rest % base];
    if (rest < base) break;
  }
  if (value < 0) digits[--at] = '-';
  return at;
}
static const char *device_name(int k) {
  switch (k) {
  case 0: return "tty";
  case 1: return "floppy";
  case 2: return "ethernet";
  default: return "scsi disk";
  }
}
static int conversion(char *out, int at, char c, int value, int width, char fill, int left) {
  switch (c) {
  case 'd': return field(out, at, digits, convert(value, 10), 15, width, fill, left);
  case 'x': return field(out, at, digits, convert(value, 16), 15, width, fill, left);
  case 'o': return field(out, at, digits, convert(value, 8), 15, width, fill, left);
  case 's': {
    const char *name = device_name(value);
    return field(out, at, name, 0, length(name), width, fill, left);
  }
  default: return put(out, at, value);
  }
}
static int format(char *out, const char *pattern, const int *items) {
  int at = 0;
  for (char c; (c = *pattern++);) {
    if (c != '%') {
      at = put(out, at, c);
      continue;
    }
    int width = 0, left = 0;
    char fill = ' ';
    for (;;) {
      c = *pattern++;
      if (c == '-') left = 1;
      else if (c == '0' && width == 0) fill = '0';
      else if (c >= '0' && c <= '9') width = width * 10 + (c - '0');
      else break;
    }
    at = c == '%' ? put(out, at, c) : conversion(out, at, c, *items++, width, fill, left);
  }
  out[at] = 0;
  return at;
}
static int bench(int n) {
  char *line = make_vector(32);
  int *items = make_vector(5);
  unsigned sum = 0;
  for (int i = 0; i < n; i++) {
    items[0] = i * 173, items[1] = i & 3, items[2] = 'a' + (i & 7), items[3] = i * 4100, items[4] = 100 - i;
    int size = format(line, i & 1 ? "[%8d] %-10s unit %c: transfer at %08x ended with status %d\n"
                                  : "[%08d] %12s%c: mode %o, queue %4d%% full\n", items);
    sum = sum * 3 + size + line[i & 31];
  }
  return sum;
}

#include "start.h"

typedef unsigned char byte;
static int size(byte *s) {
  int i = 0;
  while (s[i]) i++;
  return i;
}
static void copy(byte *to, byte *from) { while ((*to++ = *from++)) {} }
static int compare(byte *s, byte *t) {
  while (*s == *t && *s) s++, t++;
  return *s - *t;
}
static int position(byte *s, int wanted) {
  for (int i = 0;; i++) {
    if (s[i] == wanted) return i;
    if (!s[i]) return -1;
  }
}
static void reverse(byte *s) {
  for (int i = 0, j = size(s) - 1; i < j; i++, j--) {
    byte c = s[i];
    s[i] = s[j], s[j] = c;
  }
}
static int bench(int n) {
  byte *s = make_vector(64), *t = make_vector(64);
  int sum = 0;
  for (int i = 0; i < 200; i++) s[i] = 33 + (i * 7 & 63);
  for (int k = 0; k < n; k++) {
    copy(t, s);
    t[100 + k] = 126;
    sum += compare(s, t) + position(t, 126);
    reverse(s);
  }
  return sum;
}

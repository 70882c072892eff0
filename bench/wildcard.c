#include "start.h"

typedef unsigned char byte;
static int lower(int c) { return c >= 65 && c <= 90 ? c + 32 : c; }
static int matches(const byte *pattern, int p, byte *name, int i) {
  int wanted = pattern[p], found = name[i];
  if (!wanted) return !found;
  if (wanted == '*') return matches(pattern, p + 1, name, i) || (found && matches(pattern, p, name, i + 1));
  return found && (wanted == '?' || wanted == lower(found)) && matches(pattern, p + 1, name, i + 1);
}
static int score(const char *pattern, byte *name) { return matches((const byte *)pattern, 0, name, 0); }
static int bench(int n) {
  byte *name = make_vector(8);
  unsigned r = 1, sum = 0;
  for (int k = 0; k < n; k++) {
    for (int i = 0; i < 24; i++, r = r * 33 + 12345) name[i] = (i & 1 ? 65 : 97) + (r >> 29);
    sum += score("*ab*c?d*", name) + score("*a*b*c*h", name) + score("?*gg*", name);
  }
  return sum;
}

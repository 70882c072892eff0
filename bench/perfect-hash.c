#include "start.h"

typedef struct name { const char *text; struct name *next; } name;
enum { GROUP_COUNT = 256, TABLE_SIZE = 512 };
static name *groups[GROUP_COUNT];
static int group_sizes[GROUP_COUNT];
static unsigned short seeds[GROUP_COUNT];
static const char *table[TABLE_SIZE];
static int same(const char *a, const char *b) {
  for (; *a == *b; a++, b++)
    if (!*a) return 1;
  return 0;
}
static unsigned hash(const char *s, int seed) {
  unsigned h = seed + 5381;
  for (; *s; s++) h ^= (h << 5) + (h >> 2) + (unsigned char)*s;
  return h ^ h >> 16;
}
static int group_of(const char *s) { return hash(s, 0) & (GROUP_COUNT - 1); }
static int place_of(const char *s, int seed) { return hash(s, seed) & (TABLE_SIZE - 1); }
static void add(const char *s) {
  int g = group_of(s);
  name *new = make_vector(2);
  *new = (name){s, groups[g]};
  groups[g] = new;
  group_sizes[g]++;
}
static int settle(const name *names, int seed) {
  if (!names) return 1;
  int place = place_of(names->text, seed);
  if (table[place]) return 0;
  table[place] = names->text;
  if (settle(names->next, seed)) return 1;
  table[place] = 0;
  return 0;
}
static void build(void) {
  int largest = 0;
  for (int g = 0; g < GROUP_COUNT; g++)
    if (group_sizes[g] > largest) largest = group_sizes[g];
  for (int size = largest; size > 0; size--)
    for (int g = 0; g < GROUP_COUNT; g++)
      if (group_sizes[g] == size) {
        int seed = 1;
        while (!settle(groups[g], seed)) seed++;
        seeds[g] = seed;
      }
}
static int look_up(const char *s) {
  int place = place_of(s, seeds[group_of(s)]);
  const char *found = table[place];
  return found && same(found, s) ? place : -1;
}
static char *invent(int k) {
  char *s = make_vector(3);
  int size = 5 + (k & 3);
  unsigned bits = (k + 1) * 0x9E3779B1;
  for (int i = 0; i < size; i++, bits >>= 4) s[i] = "etaoinshrdlucmfp"[bits & 15];
  return s;
}
static int bench(int n) {
  char **names = make_vector(n);
  int sum = 0;
  for (int k = 0; k < n; k++) {
    names[k] = invent(k);
    add(names[k]);
  }
  build();
  for (int k = 0; k < n; k++) sum += look_up(names[k]);
  return sum;
}

#include "start.h"

enum { ROOM = 4096 };
static char text[ROOM];
static int gap, after = ROOM;
static int length(const char *s) {
  int n = 0;
  while (s[n]) n++;
  return n;
}
static int text_size(void) { return gap + (ROOM - after); }
static char char_at(int i) { return text[i < gap ? i : i + (after - gap)]; }
static void move_gap(int to) {
  int width = after - gap;
  if (to < gap)
    for (int i = gap - 1; i >= to; i--) text[i + width] = text[i];
  else
    for (int i = gap; i < to; i++) text[i] = text[i + width];
  gap = to;
  after = to + width;
}
static void insert(const char *s) {
  while (*s && gap != after) text[gap++] = *s++;
}
static void delete(int count) { after = after + count < ROOM ? after + count : ROOM; }
static int looking_at(int at, const char *s) {
  for (int i = 0; s[i]; i++)
    if (s[i] != char_at(at + i)) return 0;
  return 1;
}
static int replace_all(const char *old, const char *new) {
  int size = length(old), count = 0;
  for (int at = 0; at + size <= text_size();) {
    if (looking_at(at, old)) {
      move_gap(at);
      delete(size);
      insert(new);
      at = gap;
      count++;
    } else {
      at++;
    }
  }
  return count;
}
static int line_start(int line) {
  int end = text_size(), at = 0;
  for (; line && at != end; at++)
    if (char_at(at) == '\n') line--;
  return at;
}
static const char *word(int k) {
  static const char *const words[] = {"count", "index", "buffer", "limit", " = ", " + ", "(next)", ";\n"};
  return words[k];
}
static int edit(unsigned r) {
  int k = r >> 30, there = replace_all(word(k), "temporary"), at = line_start(1 + (r >> 20 & 15));
  if ((r & 0x30000) == 0) move_gap(at - 1), delete(1), insert(" ");
  else move_gap(at), insert("    ");
  return there + at + replace_all("temporary", word(k));
}
static int bench(int n) {
  unsigned r = 1, sum = 0;
  for (int i = 0; i < 300; i++, r = r * 69069 + 1) insert(word(r >> 29));
  r = n;
  for (int k = 0; k < n; k++, r = r * 69069 + 1) sum += edit(r);
  for (int i = 0; i < text_size(); i++) sum = sum * 3 + char_at(i);
  return sum;
}

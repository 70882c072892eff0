#include "start.h"

static const char text[] =
    "A disk is cut into tracks, and each track into sectors.  Before the\n"
    "driver can read one, it steps the head in or out,\twaits for the arm to settle, and\n"
    "watches the headers go by until the right number turns up.   If the sum at the\n"
    "end is wrong it tries again; after three failures it goes back to track zero, in\n"
    "case the head has slipped, and seeks once more.  Only then does it tell the\n"
    "caller, who may ask for another disk or give up on the file.\n";
static const char *starts[64];
static int sizes[64];
static int blank(char c) { return c == ' ' || c == '\n' || c == '\t'; }
static const char *skip_blanks(const char *s) {
  while (blank(*s)) s++;
  return s;
}
static const char *word_end(const char *s) {
  while (*s && !blank(*s)) s++;
  return s;
}
static char *put_word(char *out, const char *word, int size) {
  while (size--) *out++ = *word++;
  return out;
}
static char *put_spaces(char *out, int count) {
  while (count--) *out++ = ' ';
  return out;
}
static char *put_line(char *out, int count, int spare) {
  int gaps = count > 1 ? count - 1 : 1, each = 1 + spare / gaps, wider = spare % gaps;
  for (int w = 0;; w++) {
    out = put_word(out, starts[w], sizes[w]);
    if (w + 1 == count) break;
    out = put_spaces(out, w < wider ? each + 1 : each);
  }
  *out++ = '\n';
  return out;
}
static char *wrap(char *out, const char *s, int width) {
  int count = 0, used = -1;
  for (s = skip_blanks(s); *s;) {
    const char *end = word_end(s);
    int size = end - s;
    if (count > 0 && used + 1 + size > width) {
      out = put_line(out, count, width - used);
      count = 0, used = -1;
    }
    starts[count] = s, sizes[count++] = size;
    used += 1 + size;
    s = skip_blanks(end);
  }
  return count > 0 ? put_line(out, count, 0) : out;
}
static unsigned digest(const char *s, const char *end, unsigned sum) {
  while (s < end) sum = sum * 3 + (unsigned char)*s++;
  return sum;
}
static int bench(int n) {
  char *out = make_vector(256);
  unsigned sum = 0;
  for (int round = 0; round < n; round++) sum = digest(out, wrap(out, text, 24 + (round & 63)), sum);
  return sum;
}

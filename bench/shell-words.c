#include "start.h"

static char script[4096], words[512];
static int end, count;
static const char *names[4], *settings[4];
static void put(char c) { words[end++] = c; }
static void end_word(void) { put(0), count++; }
static int name_char(char c) { return (c >= 'A' && c <= 'Z') || c == '_'; }
static int named(const char *name, int from, int to) {
  for (int at = from; at != to; at++)
    if (*name++ != script[at]) return 0;
  return !*name;
}
static const char *look_up(int from, int to) {
  for (int k = 0; k < 4; k++)
    if (named(names[k], from, to)) return settings[k];
  return "";
}
static int expand(int from) {
  int to = from;
  while (name_char(script[to])) to++;
  for (const char *value = look_up(from, to); *value; value++) put(*value);
  return to;
}
static int split(int at) {
  char mark = 0;
  int inside = 0;
  end = count = 0;
  for (char c; (c = script[at++]) != '\n';) {
    if (c == mark) mark = 0;
    else if (mark == '\'') put(c);
    else if (c == '\\') put(script[at++]);
    else if (c == '$') at = expand(at);
    else if (mark == '"') put(c);
    else if (c == '\'' || c == '"') mark = c;
    else if (c == ' ' || c == '\t') {
      if (inside) end_word();
      inside = 0;
      continue;
    } else put(c);
    inside = 1;
  }
  if (inside) end_word();
  return at;
}
static const char *piece(int k) {
  static const char *const pieces[] = {"install -m 644 ", "$HOME/notes ", "\"from $USER at $HOST\" ", "'costs $5 each' ",
                                       "two\\ words\t", "--prefix=$TOP_DIR  ", "$UNSET.txt ", "main.c "};
  return pieces[k];
}
static int append(int at, const char *s) {
  while (*s) script[at++] = *s++;
  return at;
}
static int make_script(void) {
  int at = 0;
  unsigned r = 7;
  for (int k = 1; k <= 160; k++, r = r * 69069 + 1) {
    at = append(at, piece(r >> 29));
    if ((k & 3) == 0) at = append(at, "\n");
  }
  return at;
}
static void bind(int k, const char *name, const char *value) { names[k] = name, settings[k] = value; }
static unsigned digest(unsigned sum) {
  sum += count;
  for (int i = 0; i < end; i++) sum = sum * 3 + words[i];
  return sum;
}
static int bench(int n) {
  int size = make_script();
  unsigned sum = 0;
  bind(0, "HOME", "/home/ada");
  bind(1, "HOST", "gateway");
  bind(2, "TOP_DIR", "/usr/local");
  for (int k = 0; k < n; k++) {
    bind(3, "USER", k & 1 ? "root" : "operator");
    for (int at = 0; at != size;) {
      at = split(at);
      sum = digest(sum);
    }
  }
  return sum;
}

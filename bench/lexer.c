#include "start.h"

static const unsigned char text[] = "while (count1 <= 4096) { total = total + table[count1] * 17; count1 = count1 + 1; } ";
static int at, value;
static int digit(int c) { return c >= '0' && c <= '9'; }
static int letter(int c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
static int token(void) {
  int c;
  do c = text[at++]; while (c == ' ');
  if (digit(c)) {
    int n = c - '0';
    while (digit(text[at])) n = n * 10 + text[at++] - '0';
    value = n;
    return 1;
  } else if (letter(c)) {
    int h = c;
    while (letter(text[at]) || digit(text[at])) h = h + h + text[at++];
    value = h;
    return 2;
  }
  switch (c) {
    case 0: return 0;
    case '<': case '=': case '>': return text[at] == '=' ? at++, 4 : 3;
    case '(': case '[': case '{': return 5;
    case ')': case ']': case '}': return 6;
    default: return 7;
  }
}
static int bench(int n) {
  int sum = 0;
  for (int k = 0; k < n * 10; k++) {
    at = 0;
    for (int kind; (kind = token());) sum += kind + value;
  }
  return sum;
}

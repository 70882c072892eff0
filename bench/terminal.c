#include "start.h"

enum { COLUMNS = 40, ROWS = 16 };
static unsigned short screen[COLUMNS * ROWS];
static int parameters[4], row, column, colour = 7, last;
static int state; /* 0 in text, 1 after an escape, 2 among parameters */
static int min(int a, int b) { return a < b ? a : b; }
static int max(int a, int b) { return a > b ? a : b; }
static int cell(int c) { return colour << 8 | c; }
static void erase(int from, int to) {
  for (int i = from; i < to; i++) screen[i] = cell(' ');
}
static void line_feed(void) {
  if (row < ROWS - 1) {
    row++;
  } else {
    int kept = COLUMNS * (ROWS - 1);
    for (int i = 0; i < kept; i++) screen[i] = screen[i + COLUMNS];
    erase(kept, COLUMNS * ROWS);
  }
}
static void move(int to_row, int to_column) {
  row = max(0, min(to_row, ROWS - 1));
  column = max(0, min(to_column, COLUMNS - 1));
}
static void show(unsigned char c) {
  if (column == COLUMNS) column = 0, line_feed();
  screen[row * COLUMNS + column] = cell(c);
  column++;
}
static void command(unsigned char c) {
  int first = parameters[0];
  switch (c) {
  case 'A': move(row - max(first, 1), column); break;
  case 'B': move(row + max(first, 1), column); break;
  case 'C': move(row, column + max(first, 1)); break;
  case 'D': move(row, column - max(first, 1)); break;
  case 'H': move(first - 1, parameters[1] - 1); break;
  case 'K': erase(row * COLUMNS + column, (row + 1) * COLUMNS); break;
  case 'm':
    for (int i = 0; i <= last; i++) {
      int p = parameters[i];
      if (p == 0) colour = 7;
      else if (p == 1) colour |= 8;
      else if (p >= 30 && p <= 37) colour = (colour & 8) + (p - 30);
    }
  }
}
static void take(unsigned char c) {
  switch (state) {
  case 0:
    switch (c) {
    case '\033': state = 1; break;
    case '\r': column = 0; break;
    case '\n': line_feed(); break;
    case '\t': move(row, (column | 7) + 1); break;
    case '\b': move(row, column - 1); break;
    default: show(c);
    }
    break;
  case 1:
    for (int i = 0; i < 4; i++) parameters[i] = 0;
    last = 0;
    state = c == '[' ? 2 : 0;
    break;
  default:
    if (c >= '0' && c <= '9') {
      parameters[last] = parameters[last] * 10 + (c - '0');
    } else if (c == ';') {
      if (last < 3) last++;
    } else {
      command(c);
      state = 0;
    }
  }
}
static void send(const char *s) {
  while (*s) take(*s++);
}
static const char *message(int k) {
  switch (k) {
  case 0: return "checking volume 3\tdone\r\n";
  case 1: return "\033[1;31merror:\033[0m no such file\r\n";
  case 2: return "\033[12;5Hpress any key\033[K";
  case 3: return "$ lss\b \b -l";
  case 4: return "\033[2A\033[10C\033[32m[ ok ]\033[m";
  case 5: return "the quick brown fox jumps over it. ";
  case 6: return "\r\033[K 42% copied\033[3D\033[B";
  default: return "\r\n\r\n";
  }
}
static int bench(int n) {
  unsigned r = 3, sum = 0;
  erase(0, COLUMNS * ROWS);
  for (int i = 0; i < n; i++, r = r * 69069 + 1) {
    send(message(r >> 29));
    sum += row + column;
  }
  for (int i = 0; i < COLUMNS * ROWS; i++) sum = sum * 3 + screen[i];
  return sum;
}

/* At -O3, gcc 12 merges byte stores into a long one at an odd address, where a 68000 faults. */
#pragma GCC optimize("no-store-merging")
#include "start.h"

typedef unsigned char byte;
enum { STRIDE = 8, WIN = 10000 };
static byte board[72], tops[7], worth[72];
static int nodes;

static int min(int a, int b) { return a < b ? a : b; }
static int run_length(int cell, int step, byte player) {
  int length = 0;
  for (int at = cell + step; board[at] == player; at += step) length++;
  return length;
}
static int line(int cell, int step, byte player) {
  return run_length(cell, step, player) + run_length(cell, -step, player) >= 3;
}
static int wins(int cell, byte player) {
  return line(cell, 1, player) || line(cell, STRIDE, player) || line(cell, STRIDE - 1, player) ||
         line(cell, STRIDE + 1, player);
}
static int search(byte player, int depth, int score, int alpha, int beta) {
  nodes++;
  if (!depth) return score;
  for (int i = 0; i < 7 && alpha < beta; i++) {
    int column = "3241506"[i] - '0', cell = tops[column];
    if (cell >= STRIDE * 7) continue;
    if (wins(cell, player)) return WIN + depth;
    board[cell] = player;
    tops[column] = cell + STRIDE;
    int value = -search(3 - player, depth - 1, -(score + worth[cell]), -beta, -alpha);
    board[cell] = 0;
    tops[column] = cell;
    if (value > alpha) alpha = value;
  }
  return alpha;
}
static int bench(int n) {
  for (int column = 0; column < 7; column++) {
    tops[column] = STRIDE + column + 1;
    for (int row = 1; row <= 6; row++)
      worth[row * STRIDE + column + 1] = 2 * min(column, 6 - column) + 3 * min(row, 7 - row);
  }
  int value = search(1, n, 0, -2 * WIN, 2 * WIN);
  return nodes * 100 + value;
}

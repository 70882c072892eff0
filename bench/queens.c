#include "start.h"

static int *columns, *rising, *falling;

static int is_free(int row, int column, int n) {
  return !columns[column] && !rising[row + column] && !falling[row - column + n];
}
static void mark(int row, int column, int n, int taken) {
  columns[column] = taken;
  rising[row + column] = taken;
  falling[row - column + n] = taken;
}
static int place(int row, int n) {
  if (row == n) return 1;
  int count = 0;
  for (int column = 0; column != n; column++)
    if (is_free(row, column, n)) {
      mark(row, column, n, 1);
      count += place(row + 1, n);
      mark(row, column, n, 0);
    }
  return count;
}
static int bench(int n) {
  columns = make_vector(32), rising = make_vector(64), falling = make_vector(64);
  return place(0, n);
}

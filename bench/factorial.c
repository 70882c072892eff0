#include "start.h"

typedef unsigned short half;
static int scale(int *limbs, int size, int factor) {
  unsigned carry = 0;
  for (int i = 0; i < size; i++) {
    unsigned product = (unsigned)(half)limbs[i] * (half)factor + carry;
    limbs[i] = (half)product, carry = product >> 16;
  }
  if (carry) limbs[size++] = carry;
  return size;
}
static int divide(int *limbs, int size) {
  int rest = 0;
  for (int i = size - 1; i >= 0; i--) { int x = (rest << 16) + limbs[i]; limbs[i] = x / 10000, rest = x % 10000; }
  return rest;
}
static int bench(int n) {
  int *limbs = make_vector(n), size = 1, sum = 0;
  limbs[0] = 1;
  for (int k = 2; k <= n; k++) size = scale(limbs, size, k);
  while (size) if (limbs[size - 1]) sum += divide(limbs, size); else size--;
  return sum;
}

#include "start.h"

typedef unsigned short limb;
static int add(limb *a, limb *b, int size) {
  unsigned carry = 0;
  for (int i = 0; i < size; i++) {
    unsigned sum = a[i] + b[i] + carry;
    a[i] = sum, carry = sum >> 16;
  }
  a[size] = carry;
  return size + carry;
}
static int divide(limb *a, int size, int divisor) {
  int rest = 0;
  for (int i = size - 1; i >= 0; i--) {
    int x = rest << 16 | a[i];
    a[i] = x / divisor, rest = x % divisor;
  }
  return rest;
}
static int bench(int n) {
  limb *b = make_vector(n), *a = make_vector(n), *t;
  int size = 1, sum = 0;
  b[0] = 1;
  for (int k = 0; k < n; k++) size = add(a, b, size), t = a, a = b, b = t;
  while (size)
    if (b[size - 1]) sum += divide(b, size, 10); else size--;
  return sum;
}

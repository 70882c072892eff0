#include "start.h"

typedef unsigned short limb;
enum { LIMBS = 32 };
static limb *make_number(void) { return make_vector(LIMBS / 2); }
/* The limb that, times the odd limb m, gives -1 modulo 65,536. */
static limb negated_inverse(limb m) {
  limb x = m;
  for (int i = 0; i < 3; i++) x = x * (2 - (unsigned)m * x);
  return -x;
}
static unsigned add_multiple(limb *t, const limb *a, limb factor) {
  unsigned carry = 0;
  for (int j = 0; j < LIMBS; j++) {
    unsigned sum = (unsigned)a[j] * factor + t[j] + carry;
    t[j] = sum;
    carry = sum >> 16;
  }
  return carry;
}
/* Adds the multiple of m that clears the lowest limb, and drops that limb. Gives what overflows the top. */
static unsigned reduce(limb *t, unsigned top, const limb *m, limb inverse) {
  limb factor = (unsigned)t[0] * inverse;
  unsigned carry = ((unsigned)m[0] * factor + t[0]) >> 16;
  for (int j = 1; j < LIMBS; j++) {
    unsigned sum = (unsigned)m[j] * factor + t[j] + carry;
    t[j - 1] = sum;
    carry = sum >> 16;
  }
  t[LIMBS - 1] = top + carry;
  return (top + carry) >> 16;
}
static unsigned subtract(limb *out, const limb *a, const limb *b) {
  int borrow = 0;
  for (int j = 0; j < LIMBS; j++) {
    int difference = a[j] - b[j] - borrow;
    out[j] = difference;
    borrow = difference < 0;
  }
  return borrow;
}
static void copy(limb *out, const limb *a) {
  for (int j = 0; j < LIMBS; j++) out[j] = a[j];
}
static void multiply(limb *out, const limb *a, const limb *b, const limb *m, limb inverse, limb *t) {
  unsigned top = 0;
  for (int j = 0; j < LIMBS; j++) t[j] = 0;
  for (int i = 0; i < LIMBS; i++) top = reduce(t, top + add_multiple(t, a, b[i]), m, inverse);
  if (subtract(out, t, m) > top) copy(out, t);
}
static int top_bit(int x) {
  int bit = 1;
  while (bit * 2 <= x) bit *= 2;
  return bit;
}
/* The base and the result are both in Montgomery's form. */
static void power(limb *out, const limb *base, int exponent, const limb *m) {
  limb inverse = negated_inverse(m[0]), *t = make_number();
  copy(out, base);
  for (int bit = top_bit(exponent) >> 1; bit; bit >>= 1) {
    multiply(out, out, out, m, inverse, t);
    if (exponent & bit) multiply(out, out, base, m, inverse, t);
  }
}
static int bench(int n) {
  limb *m = make_number(), *base = make_number(), *out = make_number();
  unsigned r = 8, sum = 0;
  for (int j = 0; j < LIMBS; j++, r = r * 69069 + 1) {
    m[j] = r >> 16 | 0x8001;
    base[j] = r & 0x7FFF;
  }
  power(out, base, n, m);
  for (int j = 0; j < LIMBS; j++) sum = sum * 3 + out[j];
  return sum;
}

#include "start.h"

typedef unsigned real;
#define SIGN_BIT 0x80000000
static int exponent(real x) { return x >> 23 & 255; }
static int fraction(real x) { return (x & 0x7FFFFF) | 0x800000; }
/* The fraction f has six guard bits, so its leading one belongs at bit 29. */
static real pack(unsigned sign, int e, int f) {
  if (!f) return 0;
  for (;;) {
    if (f >= 0x40000000) e++, f >>= 1;
    else if (f < 0x20000000) e--, f <<= 1;
    else break;
  }
  return e <= 0 ? 0 : sign | e << 23 | (f >> 6 & 0x7FFFFF);
}
static real from_integer(int k) { return pack(k & SIGN_BIT, 156, k < 0 ? -k : k); }
static real add_smaller(real a, real b) {
  int gap = exponent(a) - exponent(b);
  if (!b || gap > 29) return a;
  int big = fraction(a) << 6, small = fraction(b) << 6 >> gap;
  return pack(a & SIGN_BIT, exponent(a), (a ^ b) & SIGN_BIT ? big - small : big + small);
}
static real add(real a, real b) {
  return (a & 0x7FFFFFFF) < (b & 0x7FFFFFFF) ? add_smaller(b, a) : add_smaller(a, b);
}
static real multiply(real a, real b) {
  if (!a || !b) return 0;
  int a_high = fraction(a) >> 12, a_low = a & 4095, b_high = fraction(b) >> 12, b_low = b & 4095;
  return pack((a ^ b) & SIGN_BIT, exponent(a) + exponent(b) - 126,
              (a_high * b_high << 6) + ((a_high * b_low + a_low * b_high) >> 6));
}
static real divide(real a, real b) {
  if (!a) return 0;
  int divisor = fraction(b), rest = fraction(a), q = 0;
  for (int count = 26; count; count--) {
    if (rest >= divisor) rest = (rest - divisor) * 2, q = q * 2 + 1;
    else rest *= 2, q *= 2;
  }
  return pack((a ^ b) & SIGN_BIT, exponent(a) - exponent(b) + 127, q << 4);
}
static real exponential(real x) {
  real one = from_integer(1), count = one, term = one, sum = one;
  for (int k = 1; k <= 8; k++) {
    term = divide(multiply(term, x), count);
    count = add(count, one);
    sum = add(sum, term);
  }
  return sum;
}
static int bench(int n) {
  real scale = from_integer(n), sum = 0;
  for (int i = 0; i < n; i++) sum = add(sum, exponential(divide(from_integer(i * 2 - n), scale)));
  return sum;
}

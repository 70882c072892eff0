#include "start.h"

static int euclid(int a, int b) { return b ? euclid(b, a % b) : a; }
static int largest_factor(int n) {
  for (int d = 2; d * d <= n;)
    if (n % d == 0) n /= d;
    else d++;
  return n;
}
static int digit_sum(int n) {
  int sum = 0;
  for (; n; n /= 10) sum += n % 10;
  return sum;
}
static int bench(int n) {
  int sum = 0;
  for (int i = 1, x = 1; i <= n; i++, x = x * 1021 % 2000003)
    sum += euclid(x, i * 360) + largest_factor(i + 5000) + digit_sum(1000000 - x);
  return sum;
}

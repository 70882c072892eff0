#include "start.h"

typedef struct { int branch, year, grade, balance; } account;
typedef struct { int least, most; } range;
typedef int field(const account *);
static int branch(const account *a) { return a->branch; }
static int year(const account *a) { return a->year; }
static int grade(const account *a) { return a->grade; }
static range key_range(account **table, int n, field *key) {
  int least = key(table[0]), most = key(table[0]);
  for (int i = 1; i < n; i++) {
    int k = key(table[i]);
    if (k < least) least = k;
    if (k > most) most = k;
  }
  return (range){least, most};
}
static void counts_to_starts(int *counts, int size) {
  for (int k = 0, total = 0; k < size; k++) {
    int count = counts[k];
    counts[k] = total;
    total += count;
  }
}
static void sort(account **from, account **to, int n, field *key, int *counts) {
  range keys = key_range(from, n, key);
  int size = keys.most - keys.least + 1;
  for (int k = 0; k < size; k++) counts[k] = 0;
  for (int i = 0; i < n; i++) counts[key(from[i]) - keys.least]++;
  counts_to_starts(counts, size);
  for (int i = 0; i < n; i++) {
    account *a = from[i];
    to[counts[key(a) - keys.least]++] = a;
  }
}
static unsigned checksum(account **table, int n) {
  unsigned sum = 0;
  for (int i = 0; i < n; i++) sum = sum * 3 + table[i]->balance;
  return sum;
}
static int bench(int n) {
  account **a = make_vector(n), **b = make_vector(n);
  int *counts = make_vector(256);
  unsigned r = 21;
  for (int i = 0; i < n; i++, r = r * 69069 + 1) {
    a[i] = make_vector(4);
    *a[i] = (account){100 + (r >> 24), 1960 + (r >> 18 & 63), r >> 15 & 7, r & 0xFFFF};
  }
  sort(a, b, n, grade, counts);
  sort(b, a, n, year, counts);
  sort(a, b, n, branch, counts);
  unsigned by_branch = checksum(b, n);
  sort(b, a, n, year, counts);
  sort(a, b, n, grade, counts);
  return by_branch + checksum(b, n);
}

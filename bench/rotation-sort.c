#include "start.h"

typedef struct { int date, number; } message;
static int date_at(message **v, int i) { return v[i]->date; }
static void reverse(message **v, int from, int to) {
  for (int i = from, j = to - 1; i < j; i++, j--) {
    message *held = v[i];
    v[i] = v[j];
    v[j] = held;
  }
}
static void rotate(message **v, int from, int middle, int to) {
  reverse(v, from, middle);
  reverse(v, middle, to);
  reverse(v, from, to);
}
static int first_not_before(message **v, int from, int to, int key) {
  while (from < to) {
    int middle = (from + to) >> 1;
    if (date_at(v, middle) < key) from = middle + 1;
    else to = middle;
  }
  return from;
}
static void merge(message **v, int from, int middle, int to) {
  if (from >= middle || middle >= to || date_at(v, middle - 1) <= date_at(v, middle)) return;
  int low, high;
  if (middle - from >= to - middle) {
    low = (from + middle) >> 1;
    high = first_not_before(v, middle, to, date_at(v, low));
  } else {
    high = (middle + to) >> 1;
    low = first_not_before(v, from, middle, date_at(v, high) + 1);
  }
  int joint = low + (high - middle);
  rotate(v, low, middle, high);
  merge(v, from, low, joint);
  merge(v, joint, high, to);
}
static void sort(message **v, int n) {
  for (int width = 1; width < n; width *= 2)
    for (int from = 0; from + width < n; from += width * 2)
      merge(v, from, from + width, n < from + width * 2 ? n : from + width * 2);
}
static int bench(int n) {
  message **v = make_vector(n);
  unsigned r = 5, sum = 0;
  for (int i = 0; i < n; i++, r = r * 69069 + 1) {
    v[i] = make_vector(2);
    *v[i] = (message){r >> 22, i};
  }
  sort(v, n);
  for (int i = 0; i < n; i++) sum = sum * 3 + v[i]->number;
  return sum;
}

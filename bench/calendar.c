#include "start.h"

typedef struct { int year, month, day, hour, minute, second, weekday, yearday; } date;
static int leap(int y) { return (y & 3) == 0 && (y % 100 != 0 || y % 400 == 0); }
static int year_length(int y) { return leap(y) ? 366 : 365; }
static int month_length(int y, int m) {
  switch (m) {
  case 2: return leap(y) ? 29 : 28;
  case 4: case 6: case 9: case 11: return 30;
  default: return 31;
  }
}
static void split(int seconds, date *d) {
  int days = seconds / 86400, rest = seconds % 86400, y = 1970, m = 1;
  d->hour = rest / 3600;
  d->minute = rest % 3600 / 60;
  d->second = rest % 60;
  d->weekday = (days + 4) % 7;
  for (; days >= year_length(y); y++) days -= year_length(y);
  d->year = y;
  d->yearday = days;
  for (; days >= month_length(y, m); m++) days -= month_length(y, m);
  d->month = m;
  d->day = days + 1;
}
static int leap_days_before(int y) {
  y--;
  return y / 4 - y / 100 + y / 400;
}
static int join(const date *d) {
  int y = d->year, days = (y - 1970) * 365 + (leap_days_before(y) - 477) + (d->day - 1);
  for (int m = 1; m < d->month; m++) days += month_length(y, m);
  return ((days * 24 + d->hour) * 60 + d->minute) * 60 + d->second;
}
static int week(const date *d) { return (d->yearday + 7 - d->weekday) / 7; }
static void add_months(date *d, int count) {
  int months = d->month + count - 1;
  d->year += months / 12;
  d->month = months % 12 + 1;
  int last = month_length(d->year, d->month);
  if (d->day > last) d->day = last;
}
static int bench(int n) {
  date *d = make_vector(8);
  unsigned sum = 0;
  for (int i = 0, seconds = 86399; i < n; i++, seconds += 2718281) {
    split(seconds, d);
    int w = week(d);
    add_months(d, i & 15);
    sum += w + (join(d) - seconds);
  }
  return sum;
}

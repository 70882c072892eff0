#include "start.h"

enum { STEPS = 14 };
static const unsigned short angles[STEPS] = {8192, 4836, 2555, 1297, 651, 326, 163, 81, 41, 20, 10, 5, 3, 1};
static int absolute(int x) { return x < 0 ? -x : x; }
static int undo_gain(short x) { return x * 19898 >> 15; }
static void to_polar(short *pairs, int at) {
  int x = pairs[at], y = pairs[at + 1], phase = 0;
  if (x < 0) x = -x, y = -y, phase = 32768;
  for (int i = 0; i < STEPS; i++) {
    int dx = y >> i, dy = x >> i, angle = angles[i];
    if (y > 0) x += dx, y -= dy, phase += angle;
    else x -= dx, y += dy, phase -= angle;
  }
  pairs[at] = undo_gain(x);
  pairs[at + 1] = phase;
}
static void from_polar(short *pairs, int at) {
  int x = undo_gain(pairs[at]), y = 0, phase = pairs[at + 1];
  if (absolute(phase) > 16384) x = -x, phase = (short)(phase + 32768);
  for (int i = 0; i < STEPS; i++) {
    int dx = y >> i, dy = x >> i, angle = angles[i];
    if (phase < 0) x += dx, y -= dy, phase += angle;
    else x -= dx, y += dy, phase -= angle;
  }
  pairs[at] = x;
  pairs[at + 1] = y;
}
static void shift_frequency(short *pairs, int count, int step) {
  for (int at = 0, turn = 0; at < count; at += 2, turn += step) {
    to_polar(pairs, at);
    pairs[at + 1] += turn;
    from_polar(pairs, at);
  }
}
static int bench(int n) {
  short *pairs = make_vector(n);
  int count = n * 2, sum = 0;
  unsigned r = 9;
  for (int i = 0; i < count; i++, r = r * 1025 + 777) pairs[i] = (int)r >> 18;
  shift_frequency(pairs, count, 1234);
  for (int i = 0; i < count; i++) sum += absolute(pairs[i]);
  return sum;
}

#include "start.h"

enum { TAPS = 24 };
static short weights[TAPS];
static int absolute(int x) { return x < 0 ? -x : x; }
static int saturate(int x) { return x > 32767 ? 32767 : x < -32768 ? -32768 : x; }
static int scale(int x) { return (x + 16384) >> 15; }
static int predict(const short *sent, int now) {
  int sum = 0;
  for (int j = 0; j < TAPS; j++) sum += weights[j] * sent[now - j];
  return scale(sum);
}
static void adapt(const short *sent, int now, short error) {
  for (int j = 0; j < TAPS; j++) weights[j] = saturate(weights[j] + scale(error * sent[now - j]));
}
static void cancel(const short *sent, short *heard, int size) {
  for (int now = TAPS; now < size; now++) {
    short error = saturate(heard[now] - predict(sent, now));
    heard[now] = error;
    if (absolute(error) > 8) adapt(sent, now, error);
  }
}
static void make_signals(short *sent, short *heard, int size) {
  unsigned r = 17;
  for (int i = 0; i < size; i++, r = r * 69069 + 1) {
    sent[i] = (int)r >> 18;
    heard[i] = i < TAPS ? 0 : (sent[i - 5] >> 1) - (sent[i - 17] >> 3) + (int)(r >> 8 & 31);
  }
}
static int magnitude(const short *v, int count) {
  int sum = 0;
  for (int i = 0; i < count; i++) sum += absolute(v[i]);
  return sum;
}
static int bench(int n) {
  int size = n + TAPS;
  short *sent = make_vector((size + 1) / 2), *heard = make_vector((size + 1) / 2);
  make_signals(sent, heard, size);
  cancel(sent, heard, size);
  return magnitude(heard, size) + magnitude(weights, TAPS);
}

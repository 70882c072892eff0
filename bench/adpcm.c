#include "start.h"

typedef unsigned char byte;
enum { STEP_COUNT = 89 };
static unsigned short steps[STEP_COUNT];
static void fill_steps(void) {
  for (int i = 0, step = 112; i < STEP_COUNT; i++, step += step / 10) steps[i] = step >> 4 < 32767 ? step >> 4 : 32767;
}
static int magnitude(int x) { return x < 0 ? -x : x; }
static int clamp(int x, int low, int high) { return x < low ? low : x > high ? high : x; }
static inline int predict(int last, int step, int code) {
  int change = step >> 3;
  if (code & 4) change += step;
  if (code & 2) change += step >> 1;
  if (code & 1) change += step >> 2;
  return clamp(code & 8 ? last - change : last + change, -32768, 32767);
}
static inline int adapt(int index, int code) {
  int size = code & 7;
  return clamp(size < 4 ? index - 1 : index + 2 * (size - 3), 0, STEP_COUNT - 1);
}
static int quantize(int difference, int step) {
  int rest = magnitude(difference), code = difference < 0 ? 8 : 0;
  for (int bit = 4; bit; bit >>= 1, step >>= 1)
    if (rest >= step) rest -= step, code |= bit;
  return code;
}
static void encode(byte *out, const short *in, int count) {
  int last = 0, index = 0;
  for (int i = 0; i < count; i++) {
    int step = steps[index], code = quantize(in[i] - last, step);
    if (i & 1) *out++ |= code; else *out = code << 4;
    last = predict(last, step, code), index = adapt(index, code);
  }
}
static void decode(short *out, const byte *in, int count) {
  int last = 0, index = 0;
  for (int i = 0; i < count; i++) {
    int code = i & 1 ? *in++ & 15 : *in >> 4;
    out[i] = last = predict(last, steps[index], code);
    index = adapt(index, code);
  }
}
static void synthesize(short *out, int count) {
  short x = 20000, y = 0, u = 6000, v = 0;
  for (int i = 0; i < count; i++) {
    x -= y >> 4, u -= v >> 1;
    out[i] = y + v;
    y += x >> 4, v += u >> 1;
  }
}
static int bench(int n) {
  short *sound = make_vector((n + 1) / 2), *heard = make_vector((n + 1) / 2);
  byte *codes = make_vector((n + 7) / 8);
  fill_steps();
  synthesize(sound, n);
  encode(codes, sound, n);
  decode(heard, codes, n);
  int noise = 0;
  for (int i = 0; i < n; i++) noise += magnitude(sound[i] - heard[i]);
  return noise;
}

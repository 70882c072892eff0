#include "start.h"

static unsigned add_voice(int *sums, int count, short *wave, unsigned phase, unsigned step, short volume) {
  for (int i = 0; i < count; i++, phase += step) sums[i] += wave[phase >> 16 & 255] * volume;
  return phase;
}
static void clip(int *sums, int count, unsigned short *out) {
  for (int i = 0; i < count; i++) {
    int x = sums[i] >> 8;
    out[i] = x > 32767 ? 32767 : x < -32768 ? -32768 : x;
    sums[i] = 0;
  }
}
static int bench(int n) {
  int count = n * 200, total = 0;
  short *wave = make_vector(128);
  int *sums = make_vector(count);
  unsigned short *out = make_vector(count);
  unsigned *phases = make_vector(4);
  for (int i = 0; i < 256; i++) wave[i] = 4 * i * (255 - i) - 32000;
  for (int frame = 0; frame < n; frame++) {
    for (int voice = 0; voice < 4; voice++)
      phases[voice] = add_voice(sums, count, wave, phases[voice], (voice + 2) * 50000, 60 + voice * 20);
    clip(sums, count, out);
    total += out[frame * 50];
  }
  return total;
}

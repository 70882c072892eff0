#include "start.h"

static unsigned char switches[8], believed[8], unsettled[8], ages[64], queue[32];
static int in, out, lost;
static void post(int event) {
  int next = (in + 1) & 31;
  if (next == out) lost++;
  else queue[in] = event, in = next;
}
static void flip(unsigned char *rows, int row, int bit) { rows[row] ^= bit; }
static void settle(int row, int now, int changed) {
  for (int key = row * 8, bit = 1; bit != 256; key++, bit <<= 1) {
    if (!(changed & bit)) {
      ages[key] = 0;
      continue;
    }
    int age = ages[key] + 1;
    if (age < 3) {
      ages[key] = age;
    } else {
      ages[key] = 0;
      flip(believed, row, bit);
      post(now & bit ? key : key + 128);
    }
  }
}
static void scan(void) {
  for (int row = 0; row < 8; row++) {
    int now = switches[row], changed = now ^ believed[row];
    if (changed | unsettled[row]) {
      settle(row, now, changed);
      unsettled[row] = changed;
    }
  }
}
static const char lower[] = "abcdefghijklmnopqrstuvwxyz0123456789-=[];',./` \t\n+*#~^&|<>?!";
static const char upper[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ)!@#$%^&*(_+{}:\"<>?~ \t\n+*#~^&|<>?!";
static int shifts, control, locked;
static int translate(int event) {
  int key = event & 127, down = event < 128;
  switch (key) {
    case 60: case 61: shifts += down ? 1 : -1; return 0;
    case 62: control = down; return 0;
    case 63: if (down) locked = !locked; return 0;
  }
  if (!down) return 0;
  int c = (shifts > 0 || (locked && key < 26) ? upper : lower)[key];
  return control ? c & 31 : c;
}
static unsigned drain(unsigned sum) {
  while (out != in) {
    int c = translate(queue[out]);
    out = (out + 1) & 31;
    if (c) sum = sum * 3 + c;
  }
  return sum;
}
static int bench(int n) {
  unsigned r = 83, sum = 0;
  for (int k = 1; k <= n; k++, r = r * 69069 + 1) {
    int row = r >> 29, bit = 1 << (r >> 26 & 7);
    flip(switches, row, bit);
    scan();
    if ((r & 0x300000) == 0) flip(switches, row, bit);
    scan();
    if ((k & 15) == 0) sum = drain(sum);
  }
  return sum + lost;
}

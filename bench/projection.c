#include "start.h"

static unsigned seed = 88172645;
static unsigned next_random(void) {
  seed ^= seed << 13;
  seed ^= seed >> 17;
  return seed ^= seed << 5;
}
enum { POINT_COUNT = 200, ONE = 16384, DISTANCE = 2600 };
typedef struct { short x, y, z; } vector;
typedef struct { short column, line; } pixel;
static short scale(int x) { return x >> 14; }
static short sines[256];
static void fill_sines(void) {
  for (int i = 0; i < 128; i++) {
    short height = ONE * i * (128 - i) / 4096;
    sines[i] = height, sines[i + 128] = -height;
  }
}
static short sine(int angle) { return sines[angle & 255]; }
static short cosine(int angle) { return sine(angle + 64); }
static void set_rotation(vector *m, int yaw, int pitch) {
  short sy = sine(yaw), cy = cosine(yaw), sp = sine(pitch), cp = cosine(pitch);
  m[0] = (vector){cy, 0, sy};
  m[1] = (vector){scale(sp * sy), cp, -scale(sp * cy)};
  m[2] = (vector){-scale(cp * sy), sp, scale(cp * cy)};
}
static inline short dot(const vector *row, short x, short y, short z) { return scale(row->x * x + row->y * y + row->z * z); }
static int project(pixel *screen, const vector *model, int count, const vector *m) {
  int shown = 0;
  for (int i = 0; i < count; i++) {
    short x = model[i].x, y = model[i].y, z = model[i].z;
    short depth = DISTANCE + dot(m + 2, x, y, z);
    short column = 160 + dot(m, x, y, z) * 256 / depth, line = 100 - dot(m + 1, x, y, z) * 256 / depth;
    if (column >= 0 && column < 320 && line >= 0 && line < 200) screen[shown++] = (pixel){column, line};
  }
  return shown;
}
static unsigned digest(const pixel *screen, int shown, unsigned sum) {
  for (int i = 0; i < shown; i++) sum = sum * 3 + screen[i].column + screen[i].line;
  return sum;
}
static short random_coordinate(void) { return (int)(next_random() & 2047) - 1024; }
static int bench(int n) {
  vector *model = make_vector(POINT_COUNT * 3 / 2), m[3];
  pixel *screen = make_vector(POINT_COUNT);
  fill_sines();
  for (int i = 0; i < POINT_COUNT; i++) {
    model[i].x = random_coordinate();
    model[i].y = random_coordinate();
    model[i].z = random_coordinate();
  }
  unsigned sum = 0;
  for (int frame = 0; frame < n; frame++) {
    set_rotation(m, frame * 11, frame * 7);
    sum = digest(screen, project(screen, model, POINT_COUNT, m), sum);
  }
  return sum;
}

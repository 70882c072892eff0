#include "start.h"

typedef struct face { int number, depth, speed; struct face *next; } face;
enum { BUCKET_COUNT = 128 };
static void file(face **buckets, face *f) {
  int d = f->depth, k = d >> 9;
  face *before = buckets[k];
  if (!before || d < before->depth) {
    f->next = before;
    buckets[k] = f;
    return;
  }
  while (before->next && d >= before->next->depth) before = before->next;
  f->next = before->next;
  before->next = f;
}
static face *last_face(face *f) {
  while (f->next) f = f->next;
  return f;
}
static face *gather(face **buckets) {
  face *sorted = 0;
  for (int k = BUCKET_COUNT - 1; k >= 0; k--) {
    face *first = buckets[k];
    if (!first) continue;
    last_face(first)->next = sorted;
    buckets[k] = 0;
    sorted = first;
  }
  return sorted;
}
static face *sort(face *faces, face **buckets) {
  while (faces) {
    face *rest = faces->next;
    file(buckets, faces);
    faces = rest;
  }
  return gather(buckets);
}
static unsigned advance(face *faces, unsigned sum) {
  for (face *f = faces; f; f = f->next) {
    f->depth = (f->depth + f->speed) & 65535;
    sum = sum * 3 + f->number;
  }
  return sum;
}
static face *make_scene(int count) {
  face *faces = 0;
  unsigned r = 77;
  for (int i = 0; i < count; i++, r = r * 69069 + 1) {
    face *f = make_vector(4);
    *f = (face){i, r >> 16, (int)(r & 4095) - 2048, faces};
    faces = f;
  }
  return faces;
}
static int bench(int n) {
  face **buckets = make_vector(BUCKET_COUNT), *faces = make_scene(800);
  unsigned sum = 0;
  for (int frame = 0; frame < n; frame++) {
    faces = sort(faces, buckets);
    sum = advance(faces, sum);
  }
  return sum;
}

#include "start.h"

typedef struct { unsigned key; int row; } slot;
typedef struct { int bit, count; slot *slots; } page;
enum { CAPACITY = 8 };
static page **directory;
static int size = 1;
static page *new_page(int bit) {
  page *p = make_vector(3);
  *p = (page){bit, 0, make_vector(2 * CAPACITY)};
  return p;
}
static unsigned hash(unsigned key) {
  unsigned h = key + (key << 12);
  h ^= h >> 22;
  h += h << 4;
  h ^= h >> 9;
  h += h << 10;
  return h ^ h >> 15;
}
static page *page_for(unsigned h) { return directory[h & (size - 1)]; }
static void append(page *p, unsigned key, int row) { p->slots[p->count++] = (slot){key, row}; }
static void double_directory(void) {
  page **new = make_vector(2 * size);
  for (int i = 0; i < size; i++) new[i] = new[i + size] = directory[i];
  directory = new;
  size *= 2;
}
static void split(page *p, unsigned h) {
  int bit = p->bit;
  page *other = new_page(2 * bit);
  slot *slots = p->slots;
  if (bit == size) double_directory();
  p->bit = 2 * bit;
  p->count = 0;
  for (int i = 0; i < CAPACITY; i++) {
    unsigned key = slots[i].key;
    append(hash(key) & bit ? other : p, key, slots[i].row);
  }
  for (int i = bit + (h & (bit - 1)); i < size; i += 2 * bit) directory[i] = other;
}
static void insert(unsigned key, int row) {
  unsigned h = hash(key);
  page *p;
  while ((p = page_for(h))->count >= CAPACITY) split(p, h);
  append(p, key, row);
}
static int lookup(unsigned key) {
  const page *p = page_for(hash(key));
  const slot *slots = p->slots;
  for (int i = 0; i < p->count; i++)
    if (slots[i].key == key) return slots[i].row;
  return -1;
}
static int bench(int n) {
  directory = make_vector(1);
  directory[0] = new_page(1);
  for (int row = 0; row < n; row++) insert(100000 + row * 6, row);
  int sum = size;
  for (int i = 0; i < 2 * n; i++) sum += lookup(100000 + i * 3);
  return sum;
}

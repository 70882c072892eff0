#include "start.h"

enum { TOP_ORDER = 10, PAGES = 1024, IN_USE = 255 };
static int heads[TOP_ORDER + 1], nexts[PAGES], previous[PAGES];
static unsigned char orders[PAGES];
static void link_block(int page, int order) {
  int head = heads[order];
  nexts[page] = head;
  previous[page] = -1;
  if (head >= 0) previous[head] = page;
  heads[order] = page;
  orders[page] = order;
}
static void unlink_block(int page, int order) {
  int after = nexts[page], before = previous[page];
  if (before < 0) heads[order] = after;
  else nexts[before] = after;
  if (after >= 0) previous[after] = before;
  orders[page] = IN_USE;
}
static int order_for(int count) {
  int order = 0;
  while (1 << order < count) order++;
  return order;
}
static int allocate(int count) {
  int wanted = order_for(count);
  for (int order = wanted; order <= TOP_ORDER; order++) {
    int page = heads[order];
    if (page < 0) continue;
    unlink_block(page, order);
    while (--order >= wanted) link_block(page + (1 << order), order);
    return page;
  }
  return -1;
}
static void release(int page, int count) {
  int order = order_for(count);
  for (; order < TOP_ORDER; order++) {
    int buddy = page ^ 1 << order;
    if (orders[buddy] != order) break;
    unlink_block(buddy, order);
    if (buddy < page) page = buddy;
  }
  link_block(page, order);
}
static int bench(int n) {
  int *held = make_vector(128), *sizes = make_vector(128), sum = 0;
  unsigned r = 1;
  for (int i = 0; i <= TOP_ORDER; i++) heads[i] = -1;
  for (int i = 0; i < 128; i++) held[i] = -1;
  for (int i = 0; i < PAGES; i++) orders[i] = IN_USE;
  link_block(0, TOP_ORDER);
  for (int i = 0; i < n; i++) {
    r = r * 1025 + 54321;
    int slot = r >> 25, page = held[slot];
    if (page >= 0) {
      release(page, sizes[slot]);
      held[slot] = -1;
    } else {
      int count = 1 + ((r >> 16 & 31) >> (slot & 3));
      page = allocate(count);
      held[slot] = page;
      sizes[slot] = count;
      sum += page;
    }
  }
  return sum;
}

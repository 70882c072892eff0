#include "start.h"

enum { PRESENT = 1, USED = 2, DIRTY = 4, FRAME_COUNT = 96 };
static unsigned *directory[1024], cached_entries[16];
static int owners[FRAME_COUNT], cached_pages[16], hand, faults, writes;
static unsigned *entry_place(int page) {
  unsigned k = (unsigned)page >> 10;
  if (!directory[k]) directory[k] = make_vector(1024);
  return directory[k] + (page & 1023);
}
static void forget(int page) {
  int line = page & 15;
  if (cached_pages[line] == page) cached_pages[line] = -1;
}
static int reclaim(void) {
  for (;;) {
    int frame = hand, page = owners[frame];
    hand = frame == FRAME_COUNT - 1 ? 0 : frame + 1;
    if (page < 0) return frame;
    unsigned *place = entry_place(page), entry = *place;
    forget(page);
    if (!(entry & USED)) {
      if (entry & DIRTY) writes++;
      *place = 0;
      return frame;
    }
    *place = entry & ~USED;
  }
}
static unsigned walk(int page, int writing) {
  unsigned *place = entry_place(page);
  if (!(*place & PRESENT)) {
    int frame = reclaim();
    faults++;
    owners[frame] = page;
    *place = frame << 12 | PRESENT;
  }
  return *place |= writing ? USED + DIRTY : USED;
}
static unsigned translate(unsigned address, int writing) {
  int page = address >> 12, line = page & 15;
  if (cached_pages[line] != page || (writing && !(cached_entries[line] & DIRTY))) {
    cached_entries[line] = walk(page, writing);
    cached_pages[line] = page;
  }
  return (cached_entries[line] & -4096) | (address & 4095);
}
static int bench(int n) {
  unsigned r = 1, sum = 0;
  for (int i = 0; i < FRAME_COUNT; i++) owners[i] = -1;
  for (int i = 0; i < 16; i++) cached_pages[i] = -1;
  for (int i = 0; i < n; i++, r = r * 1025 + 7654321) {
    unsigned code = translate(0x10000 + (i * 52 & 0xFFFF), 0);
    unsigned stack = translate(0x7FFFF000 - (r >> 19), 1);
    unsigned heap = translate(0x3C0000 + (r >> 13), i & 1);
    unsigned file = translate(0x40000000 + i * 512, 0);
    sum += code + stack + heap + file;
  }
  return sum + faults * 1000 + writes;
}

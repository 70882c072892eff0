#include "start.h"

enum { SERVERS = 12, COPIES = 16 };
static int points[SERVERS * COPIES], loads[SERVERS], count;
static unsigned char owners[SERVERS * COPIES];
static int mix(unsigned h) {
  h += h << 10;
  h ^= h >> 6;
  h += h << 15;
  h ^= h >> 11;
  return (h + (h << 19)) >> 1;
}
static int hash(const char *name) {
  unsigned h = 0;
  for (; *name; name++) {
    h = (h << 4) + (unsigned char)*name;
    unsigned top = h & 0xF0000000;
    h = (h ^ top >> 24) & ~top;
  }
  return mix(h);
}
static char buffer[24];
static const char *make_name(const char *stem, unsigned number) {
  char *p = buffer;
  while (*stem) *p++ = *stem++;
  for (; number; number >>= 4) *p++ = 'a' + (number & 15);
  *p = 0;
  return buffer;
}
static void join(int server) {
  for (int k = 0; k < COPIES; k++) {
    int h = hash(make_name("node-", 256 + server * COPIES + k)), i = count;
    for (; i > 0 && points[i - 1] > h; i--) {
      points[i] = points[i - 1];
      owners[i] = owners[i - 1];
    }
    points[i] = h;
    owners[i] = server;
    count++;
  }
}
static void leave(int server) {
  int kept = 0;
  loads[server] = 0;
  for (int i = 0; i < count; i++) {
    if (owners[i] == server) continue;
    points[kept] = points[i];
    owners[kept++] = owners[i];
  }
  count = kept;
}
static int successor(int h) {
  int low = 0, high = count;
  while (low != high) {
    int middle = (low + high) >> 1;
    if (points[middle] < h) low = middle + 1;
    else high = middle;
  }
  return low;
}
static int assign(const char *name, int limit) {
  for (int i = successor(hash(name));; i++) {
    if (i == count) i = 0;
    int server = owners[i];
    if (loads[server] < limit) {
      loads[server]++;
      return server;
    }
  }
}
static int bench(int n) {
  unsigned sum = 0;
  for (int server = 1; server < SERVERS; server++) join(server);
  for (int k = 1, absent = 0; k <= n; k++) {
    int server = assign(make_name("/images/", k * 37), 2 + k / 10);
    if ((k & 255) == 0) {
      leave(server);
      join(absent);
      absent = server;
    } else {
      sum = sum * 3 + server;
    }
  }
  return sum;
}

#include "start.h"

typedef struct rule {
  int protocol;
  unsigned network, mask;
  int low_port, high_port, allow;
  struct rule *next;
  int bytes;
} rule;
typedef union { unsigned char bytes[32]; unsigned short halves[16]; unsigned words[8]; } header;
enum { TCP = 6, UDP = 17, REMEMBERED = 8 };
static unsigned recent[REMEMBERED];
static int oldest;
static int is_recent(unsigned connection) {
  for (int i = 0; i < REMEMBERED; i++)
    if (recent[i] == connection) return 1;
  return 0;
}
static void remember(unsigned connection) {
  recent[oldest] = connection;
  oldest = (oldest + 1) & (REMEMBERED - 1);
}
static int matches(const rule *r, int protocol, unsigned source, int port) {
  return (r->protocol == 0 || r->protocol == protocol) && (source & r->mask) == r->network &&
         r->low_port <= port && port <= r->high_port;
}
static int well_formed(const header *packet) {
  int first = packet->bytes[0], words = first & 15;
  return first >> 4 == 4 && words >= 5 && packet->halves[1] >= words * 4 + 8 && packet->bytes[8] > 0;
}
static int admit(rule *rules, const header *packet) {
  if (!well_formed(packet)) return 0;
  int protocol = packet->bytes[9], port = packet->halves[2 * (packet->bytes[0] & 15) + 1];
  unsigned source = packet->words[3], connection = source ^ port << 8 ^ protocol;
  if (is_recent(connection)) return 1;
  for (rule *r = rules; r; r = r->next)
    if (matches(r, protocol, source, port)) {
      r->bytes += packet->halves[1];
      if (r->allow) remember(connection);
      return r->allow;
    }
  return 0;
}
static rule *make_rules(int count) {
  rule *rules = 0;
  for (int k = 0; k < count; k++) {
    rule *r = make_vector(8);
    *r = (rule){(k & 3) == 0 ? 0 : (k & 3) == 1 ? UDP : TCP, 0x0A000000 + ((k * 5 & 15) << 16), 0xFFFF0000,
                k * 8, k * 16 + 500, (k & 7) != 2, rules, 0};
    rules = r;
  }
  return rules;
}
static void receive(header *packet, unsigned r) {
  int words = r & 0x7000 ? 5 : 6;
  packet->bytes[0] = 0x40 + words;
  packet->halves[1] = 20 + (r >> 8 & 511);
  packet->bytes[8] = r >> 4 & 63;
  packet->bytes[9] = r & 0x30000 ? TCP : UDP;
  packet->words[3] = 0x0A000001 + (r >> 28 << 16);
  packet->halves[2 * words + 1] = r >> 18 & 0x3C0;
}
static int bench(int n) {
  rule *rules = make_rules(40);
  header *packet = make_vector(8);
  unsigned r = 99, passed = 0;
  for (int k = 0; k < n; k++, r = r * 69069 + 1) {
    receive(packet, r);
    if (admit(rules, packet)) passed++;
  }
  unsigned sum = passed;
  for (const rule *p = rules; p; p = p->next) sum = sum * 3 + p->bytes;
  return sum;
}

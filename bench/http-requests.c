#include "start.h"

enum { KNOWN_COUNT = 5, CONTENT_LENGTH = 2 };
static const char *const known[KNOWN_COUNT] = {"host", "accept", "content-length", "content-type", "connection"};
static char target[80];
static int downcase(int c) { return c >= 'A' && c <= 'Z' ? c + 32 : c; }
static const char *find(const char *p, char stop) {
  while (*p != stop) p++;
  return p;
}
static int hex_digit(char c) { return c <= '9' ? c - '0' : downcase(c) - 'a' + 10; }
static int unescape(const char *p, const char *end) {
  int size = 0;
  while (p < end) {
    if (*p == '%') {
      target[size++] = 16 * hex_digit(p[1]) + hex_digit(p[2]);
      p += 3;
    } else {
      target[size++] = *p == '+' ? ' ' : *p;
      p++;
    }
  }
  return size;
}
static int same_name(const char *name, const char *p, const char *end) {
  for (; p != end; name++, p++)
    if (*name != downcase(*p)) return 0;
  return *name == 0;
}
static int header_number(const char *p, const char *end) {
  int k = 0;
  while (k != KNOWN_COUNT && !same_name(known[k], p, end)) k++;
  return k;
}
static const char *skip_blanks(const char *p) {
  while (*p == ' ' || *p == '\t') p++;
  return p;
}
static int decimal(const char *p) {
  int n = 0;
  for (; *p >= '0' && *p <= '9'; p++) n = n * 10 + (*p - '0');
  return n;
}
static int parse(const char *text) {
  const char *method_end = find(text, ' '), *target_end = find(method_end + 1, ' ');
  int size = unescape(method_end + 1, target_end);
  int sum = (method_end - text) + size + target[size - 1];
  for (const char *p = find(target_end, '\n') + 1; *p != '\r';) {
    const char *colon = find(p, ':');
    int k = header_number(p, colon);
    const char *value = skip_blanks(colon + 1), *end = find(value, '\r');
    sum = sum * 3 + k + (k == CONTENT_LENGTH ? decimal(value) : end - value);
    p = end + 2;
  }
  return sum;
}
static const char *request(int k) {
  switch (k) {
  case 0: return "GET /docs/annual%20report%2Fdraft.txt HTTP/1.1\r\nHost: files.example\r\nAccept: text/plain\r\nUser-Agent: fetch/2.4\r\n\r\n";
  case 1: return "POST /find?q=red+wool+socks&size=9%2b HTTP/1.1\r\nHOST: shop.example\r\nContent-Type: text/xml\r\nContent-Length:  1482\r\nCookie: cart=77a1; lang=en\r\n\r\n";
  case 2: return "HEAD /index.html HTTP/1.0\r\nconnection:\tclose\r\nAccept-Language: de, en\r\n\r\n";
  default: return "PUT /%7Eann/notes%21 HTTP/1.1\r\nHost: home.example\r\ncontent-length: 96\r\nConnection: keep-alive\r\n\r\n";
  }
}
static int bench(int n) {
  unsigned r = n;
  int sum = 0;
  for (int i = 0; i < n; i++, r = r * 69069 + 1) sum += parse(request(r >> 30));
  return sum;
}

#include "start.h"

typedef unsigned char byte;
static int internet(byte *data, int size) {
  unsigned sum = 0;
  for (int i = 0; i < size; i += 2) sum += (data[i] << 8) + data[i + 1];
  return ~((sum & 65535) + (sum >> 16)) & 65535;
}
static int fletcher(byte *data, int size) {
  unsigned short a = 0, b = 0;
  for (int i = 0; i < size; i++) a = (unsigned short)(a + data[i]) % 255, b = (unsigned short)(a + b) % 255;
  return b << 8 | a;
}
static int crc(byte *data, int size) {
  unsigned short crc = 65535;
  for (int i = 0; i < size; i++) {
    crc ^= data[i] << 8;
    for (int bit = 0; bit < 8; bit++) crc = crc & 0x8000 ? crc << 1 ^ 0x1021 : crc << 1;
  }
  return crc;
}
static int bench(int n) {
  byte *data = make_vector(375);
  int sum = 0;
  for (int round = 0; round < n; round++) {
    for (int i = 0; i < 1500; i++) data[i] = sum + i * 11;
    sum += internet(data, 1500) + fletcher(data, 1500) + crc(data, 1500);
  }
  return sum;
}

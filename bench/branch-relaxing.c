#include "start.h"

typedef unsigned char byte;
typedef struct piece { int kind, size, operand; struct piece *next; int address; } piece;
enum { PLAIN, BRANCH, ALIGN };
static piece *make_piece(int kind, int size, int operand, piece *next) {
  piece *p = make_vector(5);
  *p = (piece){kind, size, operand, next, 0};
  return p;
}
static int place(piece *first) {
  int at = 0;
  for (piece *p = first; p; p = p->next) {
    p->address = at;
    if (p->kind == ALIGN) p->size = -at & (p->operand - 1);
    at += p->size;
  }
  return at;
}
static int displacement(const piece *p, piece **labels) { return labels[p->operand]->address - p->address - 2; }
static int grow(piece *first, piece **labels) {
  int grown = 0;
  for (piece *p = first; p; p = p->next)
    if (p->kind == BRANCH && p->size == 2) {
      int d = displacement(p, labels);
      if (d < -128 || d > 127) p->size = 4, grown = 1;
    }
  return grown;
}
static int relax(piece *first, piece **labels) {
  int total;
  do total = place(first); while (grow(first, labels));
  return total;
}
static void fill(byte *code, int at, int count, int value) {
  for (int i = 0; i < count; i++) code[at + i] = value;
}
static void emit(const piece *first, piece **labels, byte *code) {
  for (const piece *p = first; p; p = p->next) {
    int at = p->address;
    if (p->kind == PLAIN) fill(code, at, p->size, p->operand);
    else if (p->kind == ALIGN) fill(code, at, p->size, 0);
    else {
      int d = displacement(p, labels);
      if (p->size == 2) code[at] = 0x60, code[at + 1] = d;
      else code[at] = 0x61, code[at + 1] = 0, code[at + 2] = d >> 8, code[at + 3] = d;
    }
  }
}
static int min(int a, int b) { return a < b ? a : b; }
static int max(int a, int b) { return a > b ? a : b; }
static piece *random_piece(unsigned r, int i, int n, piece *rest) {
  int choice = r >> 27, bits = r >> 16 & 127;
  if (choice < 12) return make_piece(BRANCH, 2, max(0, min(n - 1, i + bits - 64)), rest);
  if (choice == 12) return make_piece(ALIGN, 0, 8, rest);
  return make_piece(PLAIN, 2 + (bits & 6), bits, rest);
}
static int bench(int n) {
  piece **labels = make_vector(n), *first = 0;
  unsigned r = 11;
  for (int i = n - 1; i >= 0; i--, r = r * 69069 + 1) labels[i] = first = random_piece(r, i, n, first);
  int total = relax(first, labels), words = (total + 3) / 4;
  unsigned *code = make_vector(words), sum = total;
  emit(first, labels, (byte *)code);
  for (int k = 0; k < words; k++) sum += code[k];
  return sum;
}

#include "start.h"

typedef unsigned char byte;
typedef struct node { int weight, symbol; struct node *left, *right, *next; } node;
static unsigned codes[256];
static byte lengths[256];

static node *make_node(int weight, int symbol, node *left, node *right) {
  node *made = make_vector(5);
  made->weight = weight, made->symbol = symbol, made->left = left, made->right = right;
  return made;
}
static node *enqueue(node *queue, node *item) {
  if (!queue || item->weight < queue->weight) {
    item->next = queue;
    return item;
  }
  node *before = queue;
  while (before->next && item->weight >= before->next->weight) before = before->next;
  item->next = before->next;
  before->next = item;
  return queue;
}
static node *build_tree(const byte *text, int size) {
  int *counts = make_vector(256);
  for (int i = 0; i < size; i++) counts[text[i]]++;
  node *queue = 0;
  for (int c = 0; c < 256; c++)
    if (counts[c]) queue = enqueue(queue, make_node(counts[c], c, 0, 0));
  for (node *second; (second = queue->next);)
    queue = enqueue(second->next, make_node(queue->weight + second->weight, -1, queue, second));
  return queue;
}
static void assign_codes(const node *at, unsigned code, int length) {
  if (at->symbol < 0) {
    assign_codes(at->left, code * 2, length + 1);
    assign_codes(at->right, code * 2 + 1, length + 1);
  } else {
    codes[at->symbol] = code;
    lengths[at->symbol] = length;
  }
}
static int pack(const byte *text, int size, byte *out) {
  int at = 0, count = 0;
  unsigned bits = 0;
  for (int i = 0; i < size; i++) {
    byte c = text[i];
    bits = bits << lengths[c] | codes[c];
    for (count += lengths[c]; count >= 8; count -= 8) out[at++] = bits >> (count - 8);
  }
  out[at] = bits << (8 - count);
  return at + 1;
}
static void unpack(const node *root, const byte *in, byte *out, int size) {
  byte mask = 0x80;
  for (int i = 0; i < size; i++) {
    const node *at = root;
    while (at->symbol < 0) {
      if (!mask) in++, mask = 0x80;
      at = *in & mask ? at->right : at->left;
      mask >>= 1;
    }
    out[i] = at->symbol;
  }
}

static unsigned seed = 88172645;
static unsigned random_bits(void) {
  seed ^= seed << 13;
  seed ^= seed >> 17;
  return seed ^= seed << 5;
}
static int bench(int n) {
  byte *text = make_vector(n / 4 + 1), *packed = make_vector(n / 4 + 1), *copy = make_vector(n / 4 + 1);
  for (int i = 0; i < n; i++) {
    unsigned r = random_bits();
    text[i] = 32 + (r & r >> 8 & 63);
  }
  node *root = build_tree(text, n);
  assign_codes(root, 0, 0);
  int size = pack(text, n, packed);
  unpack(root, packed, copy, n);
  for (int i = 0; i < n; i++)
    if (text[i] != copy[i]) return -1;
  return size;
}

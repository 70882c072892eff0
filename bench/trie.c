#include "start.h"

typedef struct node { struct node *children[16]; int count; } node;
static void insert(node *at, unsigned char *text, int from, int length) {
  for (int i = 0; i != length; i++) {
    int letter = text[from + i] & 15;
    if (!at->children[letter]) at->children[letter] = make_vector(17);
    at = at->children[letter];
  }
  at->count++;
}
static int weight(node *at, int depth) {
  int sum = depth * at->count;
  for (int letter = 0; letter < 16; letter++)
    if (at->children[letter]) sum += weight(at->children[letter], depth + 1);
  return sum;
}
static int bench(int n) {
  unsigned *text = make_vector(n), r = 1;
  node *root = make_vector(17);
  for (int i = 0; i < n; i++, r = r * 17 + 3) text[i] = r & 0x07030703;
  for (int i = 0; i < n; i++) insert(root, (unsigned char *)text, i, 3 + (i & 3));
  return weight(root, 0);
}

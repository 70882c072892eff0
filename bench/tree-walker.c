#include "start.h"

typedef struct tree { char kind; int value; struct tree *left, *right; } tree;
static const char *at = "{s=0;@0<n{x=n;@1<x{o=x&1;?o{x=x+x+x+1;}?o<1{x=x>1;}s=s+1;?m<x{m=x;}}n=n-1;}s=s+(m&1023);}";
static int variables[26];

static tree *make_tree(char kind, int value, tree *left, tree *right) {
  tree *made = make_vector(4);
  *made = (tree){kind, value, left, right};
  return made;
}
static tree *parse_expression(void), *parse_statement(void);
static tree *parse_number(void) {
  int n = 0;
  while (*at >= '0' && *at <= '9') n = n * 10 + *at++ - '0';
  return make_tree('#', n, 0, 0);
}
static tree *parse_operand(void) {
  if (*at == '(') {
    at++;
    tree *inner = parse_expression();
    at++;
    return inner;
  }
  return *at >= '0' && *at <= '9' ? parse_number() : make_tree('$', *at++ - 'a', 0, 0);
}
static tree *parse_expression(void) {
  tree *left = parse_operand();
  while (*at == '+' || *at == '-' || *at == '&' || *at == '<' || *at == '>') {
    char kind = *at++;
    left = make_tree(kind, 0, left, parse_operand());
  }
  return left;
}
static tree *parse_block(void) {
  if (*at == '}') {
    at++;
    return 0;
  }
  tree *first = parse_statement();
  return make_tree('{', 0, first, parse_block());
}
static tree *parse_statement(void) {
  char c = *at++;
  if (c == '{') return parse_block();
  if (c == '?' || c == '@') {
    tree *test = parse_expression();
    return make_tree(c, 0, test, parse_statement());
  }
  at++;
  tree *value = parse_expression();
  at++;
  return make_tree('=', c - 'a', value, 0);
}

static int evaluate(const tree *t) {
  if (t->kind == '#') return t->value;
  if (t->kind == '$') return variables[t->value];
  int a = evaluate(t->left), b = evaluate(t->right);
  switch (t->kind) {
    case '+': return a + b;
    case '-': return a - b;
    case '&': return a & b;
    case '<': return a < b;
    default: return a >> b;
  }
}
static void execute(const tree *t) {
  if (!t) return;
  switch (t->kind) {
    case '{': execute(t->left); execute(t->right); break;
    case '=': variables[t->value] = evaluate(t->left); break;
    case '?': if (evaluate(t->left)) execute(t->right); break;
    default: while (evaluate(t->left)) execute(t->right);
  }
}
static int bench(int n) {
  variables['n' - 'a'] = n;
  execute(parse_statement());
  return variables['s' - 'a'];
}

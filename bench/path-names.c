#include "start.h"

static int append(char *out, int at, const char *s) {
  while ((out[at] = *s++)) at++;
  return at;
}
static int join(char *out, const char *directory, const char *name) {
  if (name[0] == '/') return append(out, 0, name);
  int at = append(out, 0, directory);
  out[at] = '/';
  return append(out, at + 1, name);
}
static int boundary(char c) { return c == '/' || c == 0; }
static int drop_part(const char *path, int end) {
  while (end > 0)
    if (path[--end] == '/') break;
  return end;
}
static int clean(char *path) {
  int from = 0, to = 0;
  for (char c; (c = path[from]);) {
    if (c == '/') {
      from++;
    } else if (c == '.' && boundary(path[from + 1])) {
      from++;
    } else if (c == '.' && path[from + 1] == '.' && boundary(path[from + 2])) {
      from += 2;
      to = drop_part(path, to);
    } else {
      path[to++] = '/';
      while (!boundary(path[from])) path[to++] = path[from++];
    }
  }
  if (to < 1) to = 1;
  path[to] = 0;
  return to;
}
static int extension(const char *path, int end) {
  for (int i = end - 1;; i--) {
    if (path[i] == '/') return end;
    if (path[i] == '.') return i;
  }
}
static const char *directory(int k) {
  switch (k) {
  case 0: return "/usr/local/share/fonts";
  case 1: return "/home/ada/projects/engine/src/";
  case 2: return "/";
  case 3: return "/var/spool/mail/../news//incoming";
  default: return "/mnt/disk2/backup/./1993/march";
  }
}
static const char *file_name(int k) {
  switch (k) {
  case 0: return "notes.txt";
  case 1: return "../include/sys/types.h";
  case 2: return "./build//objects/../listing/main.lst";
  case 3: return "/etc/rc.d/./network";
  case 4: return "../../../../../../tmp/.lock";
  case 5: return "archive/old.1/images.tar.Z";
  default: return "a/b/../../c/./d/..";
  }
}
static int bench(int n) {
  char *path = make_vector(32);
  unsigned sum = 0;
  for (int i = 0; i < n; i++) {
    int joined = join(path, directory(i % 5), file_name(i % 7)), size = clean(path);
    sum = sum * 3 + joined + drop_part(path, size) + extension(path, size) + path[size - 1];
  }
  return sum;
}

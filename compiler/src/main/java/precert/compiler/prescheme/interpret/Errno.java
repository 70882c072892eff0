package precert.compiler.prescheme.interpret;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;

/** Linux's errors, which a program sees in a port's status. Java keeps only their words. */
enum Errno {
  ENOENT(2, "No such file or directory"),
  EIO(5, "Input/output error"),
  EBADF(9, "Bad file descriptor"),
  EACCES(13, "Permission denied"),
  ENOTDIR(20, "Not a directory"),
  EISDIR(21, "Is a directory"),
  EINVAL(22, "Invalid argument"),
  EMFILE(24, "Too many open files"),
  EFBIG(27, "File too large"),
  ENOSPC(28, "No space left on device"),
  EROFS(30, "Read-only file system"),
  EPIPE(32, "Broken pipe"),
  ENAMETOOLONG(36, "File name too long"),
  ELOOP(40, "Too many levels of symbolic links");

  /** What a system call gives. */
  final int result;

  private final String words;

  Errno(int number, String words) {
    this.result = -number;
    this.words = words;
  }

  static Errno of(IOException failure) {
    String reason =
        failure instanceof FileSystemException onFile ? onFile.getReason() : failure.getMessage();
    if (failure instanceof NoSuchFileException) {
      return ENOENT;
    } else if (failure instanceof AccessDeniedException) {
      return EACCES;
    }
    return Arrays.stream(values())
        .filter(errno -> reason != null && reason.startsWith(errno.words))
        .findAny()
        .orElse(EIO);
  }
}

package precert.emulator;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;

/** The Linux error numbers that a system call can return, with the C library's words for each. */
enum Errno {
  ENOENT(2, "No such file or directory"),
  EIO(5, "Input/output error"),
  EBADF(9, "Bad file descriptor"),
  EAGAIN(11, "Resource temporarily unavailable"),
  EACCES(13, "Permission denied"),
  EFAULT(14, "Bad address"),
  EEXIST(17, "File exists"),
  ENOTDIR(20, "Not a directory"),
  EISDIR(21, "Is a directory"),
  EINVAL(22, "Invalid argument"),
  EMFILE(24, "Too many open files"),
  EFBIG(27, "File too large"),
  ENOSPC(28, "No space left on device"),
  EROFS(30, "Read-only file system"),
  EPIPE(32, "Broken pipe"),
  ENAMETOOLONG(36, "File name too long"),
  ENOSYS(38, "Function not implemented"),
  ELOOP(40, "Too many levels of symbolic links");

  private final int number;
  private final String words;

  Errno(int number, String words) {
    this.number = number;
    this.words = words;
  }

  /** What the call leaves in d0. */
  int result() {
    return -number;
  }

  static Errno ofResult(int result) {
    return Arrays.stream(values()).filter(it -> it.result() == result).findFirst().orElse(EIO);
  }

  /** An exception that {@link #of} turns back into this error. */
  IOException exception() {
    return new IOException(words);
  }

  /** Java keeps no error number, so all but three are known only by their words. */
  static Errno of(IOException failure, Errno otherwise) {
    if (failure instanceof NoSuchFileException) {
      return ENOENT;
    }
    if (failure instanceof AccessDeniedException) {
      return EACCES;
    }
    if (failure instanceof FileAlreadyExistsException) {
      return EEXIST;
    }
    String reason =
        failure instanceof FileSystemException onFile ? onFile.getReason() : failure.getMessage();
    for (Errno errno : values()) {
      if (reason != null && reason.startsWith(errno.words)) {
        return errno;
      }
    }
    return otherwise;
  }
}

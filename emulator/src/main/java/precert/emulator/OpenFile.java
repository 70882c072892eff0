package precert.emulator;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;

/** A file that the program has opened. */
final class OpenFile implements Descriptor {
  private static final int O_ACCMODE = 3;
  private static final int O_RDONLY = 0;
  private static final int O_WRONLY = 1;
  private static final int O_RDWR = 2;
  private static final int O_CREAT = 0x40;
  private static final int O_EXCL = 0x80;
  private static final int O_TRUNC = 0x200;
  private static final int O_APPEND = 0x400;
  private static final int O_DIRECTORY = 0x4000;
  private static final int O_NOFOLLOW = 0x8000;

  private final FileChannel channel;
  private final int flags;
  private final boolean regular;
  private final boolean folder;

  private OpenFile(FileChannel channel, int flags, Path path) {
    this.channel = channel;
    this.flags = flags;
    this.regular = Files.isRegularFile(path);
    this.folder = Files.isDirectory(path);
  }

  static OpenFile open(Path folder, byte[] name, int flags, int mode) throws IOException {
    if (name.length == 0) {
      throw Errno.ENOENT.exception();
    }
    Path path = resolve(folder, name);
    boolean wantsFolder = (flags & O_DIRECTORY) != 0 || name[name.length - 1] == '/';
    if (wantsFolder && !Files.isDirectory(path)) {
      throw (Files.exists(path) ? Errno.ENOTDIR : Errno.ENOENT).exception();
    }
    Set<OpenOption> options = options(path, flags);
    FileChannel channel =
        path.getFileSystem().supportedFileAttributeViews().contains("posix")
            ? FileChannel.open(
                path, options, PosixFilePermissions.asFileAttribute(permissions(mode)))
            : FileChannel.open(path, options);
    return new OpenFile(channel, flags, path);
  }

  /** A URI carries the name's bytes unchanged, where a string would depend on the locale. */
  private static Path resolve(Path folder, byte[] name) throws IOException {
    StringBuilder uri =
        new StringBuilder(name[0] == '/' ? "file:///" : folder.toUri().toASCIIString());
    if (uri.charAt(uri.length() - 1) != '/') {
      uri.append('/');
    }
    for (byte unit : name) {
      if (unit != '/') {
        uri.append('%').append(HexFormat.of().toHexDigits(unit));
      } else if (uri.charAt(uri.length() - 1) != '/') {
        uri.append('/');
      }
    }
    try {
      return Path.of(URI.create(uri.toString()));
    } catch (IllegalArgumentException unusable) {
      throw Errno.EINVAL.exception();
    }
  }

  private static Set<OpenOption> options(Path path, int flags) {
    Set<OpenOption> options = new HashSet<>();
    if ((flags & O_ACCMODE) != O_WRONLY) {
      options.add(StandardOpenOption.READ);
    }
    boolean exclusive = (flags & O_EXCL) != 0;
    if ((flags & O_CREAT) != 0 && (exclusive || !Files.exists(path))) {
      options.add(exclusive ? StandardOpenOption.CREATE_NEW : StandardOpenOption.CREATE);
      // Java creates only files that it may write.
      options.add(StandardOpenOption.WRITE);
    }
    if ((flags & (O_ACCMODE | O_TRUNC)) != O_RDONLY) {
      options.add(StandardOpenOption.WRITE);
    }
    if ((flags & O_TRUNC) != 0) {
      options.add(StandardOpenOption.TRUNCATE_EXISTING);
    }
    if ((flags & O_NOFOLLOW) != 0) {
      options.add(LinkOption.NOFOLLOW_LINKS);
    }
    return options;
  }

  private static Set<PosixFilePermission> permissions(int mode) {
    Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
    int bit = 0x100;
    for (PosixFilePermission permission : PosixFilePermission.values()) {
      if ((mode & bit) != 0) {
        permissions.add(permission);
      }
      bit >>= 1;
    }
    return permissions;
  }

  boolean isFolder() {
    return folder;
  }

  private void requireAccess(int access) throws IOException {
    if ((flags & O_ACCMODE) != access && (flags & O_ACCMODE) != O_RDWR) {
      throw Errno.EBADF.exception();
    }
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    requireAccess(O_RDONLY);
    return Math.max(0, channel.read(ByteBuffer.wrap(buffer)));
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    requireAccess(O_WRONLY);
    // Java's own APPEND cannot be combined with reading or truncation.
    if ((flags & O_APPEND) != 0 && regular) {
      channel.position(channel.size());
    }
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    while (rest.hasRemaining()) {
      channel.write(rest);
    }
  }

  @Override
  public boolean isRegularFile() {
    return regular;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}

package precert.cli.regress;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import precert.certificates.FileDigest;
import precert.cli.Failure;

/** One of several parts of a tree, counted from 1. */
record Shard(int index, int count) {
  static Shard parse(@Nullable String text) {
    if (text == null) {
      return new Shard(1, 1);
    }
    if (text.matches("[0-9]{1,9}/[0-9]{1,9}")) {
      String[] numbers = text.split("/", 2);
      Shard shard = new Shard(Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]));
      if (shard.index >= 1 && shard.index <= shard.count) {
        return shard;
      }
    }
    throw Failure.usage("--shard needs I/N, with I from 1 to N, not " + text);
  }

  /** By the name alone, so that a file that comes or goes moves no other, and has one owner. */
  boolean owns(Subject subject) {
    String digest = FileDigest.of("", subject.name().getBytes(UTF_8)).sha256();
    return Long.parseLong(digest.substring(0, 8), 16) % count == index - 1;
  }
}

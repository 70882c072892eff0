package precert.emulator;

import java.nio.ByteBuffer;
import java.util.List;

/** A static executable for Linux. */
record ElfImage(int entry, List<Segment> segments) implements Image {
  @Override
  public Code code() {
    Segment text =
        segments.stream()
            .filter(segment -> segment.allows(Segment.EXECUTE))
            .findFirst()
            .orElse(segments.get(0));
    ByteBuffer contents = text.contents();
    byte[] bytes = new byte[contents.limit()];
    contents.get(0, bytes);
    return new Code((int) text.start(), bytes);
  }

  @Override
  public Environment environment(Host host) {
    return Linux.process(this, host);
  }
}

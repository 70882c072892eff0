package precert.checker.target;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static precert.checker.refusal.Rejection.require;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import precert.checker.refusal.Rejection;

/** A ROM programmer: an empty header, the ROM's bytes in order, and its reset address. */
final class SRecords {
  /** The first four characters of the header. */
  static final int MAGIC = 0x53303033;

  private static final String HEADER = "S0030000FC";
  private static final Pattern DIGITS = Pattern.compile("([0-9A-F]{2}){5,256}");

  private SRecords() {}

  /** The ROM image that the records give, from that address on. */
  static byte[] read(byte[] file, int address) {
    List<String> lines = new String(file, ISO_8859_1).lines().toList();
    require(lines.size() > 2 && lines.get(0).equals(HEADER), "the S-records lack header or data");
    ByteArrayOutputStream image = new ByteArrayOutputStream();
    for (String line : lines.subList(1, lines.size() - 1)) {
      image.writeBytes(data(line, "S2", address + image.size()));
    }
    byte[] rom = image.toByteArray();
    Cursor vectors = new Cursor(rom);
    vectors.word();
    byte[] rest = data(lines.get(lines.size() - 1), "S8", vectors.word());
    require(rest.length == 0, "the last S-record has data");
    return rom;
  }

  /** A record is its type, a count of the bytes that follow, a 24-bit address, data and a sum. */
  private static byte[] data(String line, String type, int address) {
    boolean isRecord = line.startsWith(type) && DIGITS.matcher(line.substring(2)).matches();
    require(isRecord, "a line is not an " + type + " record");
    byte[] bytes = HexFormat.of().parseHex(line.substring(2));
    Rejection.requireEqual("an S-record's count", bytes.length - 1, bytes[0] & 0xff);
    int found = ByteBuffer.wrap(bytes).getInt() & (Image.BUS - 1);
    Rejection.requireEqual("an S-record's address", address, found);
    int sum = 0;
    for (byte unit : bytes) {
      sum += unit;
    }
    require((sum & 0xff) == 0xff, "an S-record's checksum is wrong");
    return Arrays.copyOfRange(bytes, 4, bytes.length - 1);
  }
}

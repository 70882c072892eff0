package precert.emulator;

import static precert.emulator.Fields.require;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Burns Motorola S-records into a ROM. */
final class SRecordReader {
  private static final Pattern RECORD = Pattern.compile("S[0-9](\\p{XDigit}{2}){4,256}");

  private SRecordReader() {}

  static boolean hasMagic(byte[] file) {
    int firstLineMost = Math.min(file.length, 10);
    return RECORD
        .matcher(new String(file, 0, firstLineMost, StandardCharsets.ISO_8859_1))
        .matches();
  }

  /** The ROM's bytes up to the last that a record gives. */
  static byte[] read(byte[] file, Board.Range rom) throws InvalidExecutableException {
    byte[] image = new byte[rom.size()];
    Arrays.fill(image, (byte) 0xFF);
    int end = 0;
    for (String line : new String(file, StandardCharsets.ISO_8859_1).lines().toList()) {
      byte[] bytes = checked(line);
      int type = line.charAt(1) - '0';
      if (type >= 1 && type <= 3) {
        int data = type + 2;
        int length = bytes.length - data - 1;
        require(length >= 0, "an S-record is cut short");
        long offset = Long.parseLong(line.substring(4, 2 + 2 * data), 16) - rom.start();
        require(offset >= 0 && offset + length <= rom.size(), "an S-record lies outside the ROM");
        System.arraycopy(bytes, data, image, (int) offset, length);
        end = Math.max(end, (int) offset + length);
      }
    }
    return Arrays.copyOf(image, end);
  }

  private static byte[] checked(String line) throws InvalidExecutableException {
    require(RECORD.matcher(line).matches(), "a line is not an S-record");
    byte[] bytes = HexFormat.of().parseHex(line.substring(2));
    int sum = 0;
    for (byte unit : bytes) {
      sum += unit;
    }
    require((bytes[0] & 0xFF) == bytes.length - 1, "an S-record has the wrong count");
    require((sum & 0xFF) == 0xFF, "an S-record has the wrong checksum");
    return bytes;
  }
}

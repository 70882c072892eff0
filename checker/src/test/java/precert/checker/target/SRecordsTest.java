package precert.checker.target;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static precert.checker.Rejections.assertRejects;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import precert.checker.Table;

class SRecordsTest {
  private static final int ROM = 0xf04000;

  /** A space stands for the end of a line. */
  private static final String RECORDS =
      "S0030000FC S20AF0400000001FF800F0BE S208F0400641004E75BD S804F04100CA";

  @Test
  void givesTheBytesInOrder() {
    byte[] image = HexFormat.of().parseHex("00001ff800f041004e75");
    assertArrayEquals(image, read(RECORDS));
    assertArrayEquals(image, read(RECORDS.replace(" ", "\r\n") + "\r\n"));
  }

  @Test
  void oneRecordMayHoldAllThatItsCountAllows() {
    String longest = "S2FFF04000" + "00".repeat(251) + "D0";
    assertArrayEquals(new byte[251], read("S0030000FC " + longest + " S804000000FB"));
  }

  @Test
  void rejectsAChangedRecord() {
    Table.forEachRow(
        """
        S0030000FC | S0030000FD | lack header or data
        S0030000FC |  | lack header or data
        S20AF0400000001FF800F0BE S208F0400641004E75BD |  | lack header or data
        S208F0400641004E75BD |  | ends too soon
        S20AF0400000001FF800F0BE S208F0400641004E75BD | S208F0400641004E75BD S20AF0400000001FF800F0BE | record's address
        S208F0400641004E75BD | S208F0400741004E75BC | record's address
        S208F0400641004E75BD | S208F0400541004E75BE | record's address
        S20AF0400000001FF800F0BE | S20A70400000001FF800F03E | record's address
        S208F0400641004E75BD | S108F0400641004E75BD | not an S2 record
        S208F0400641004E75BD | S208F0400641004e75BD | not an S2 record
        S208F0400641004E75BD | S208F0400641004E75BD0 | not an S2 record
        S208F0400641004E75BD | S20300F00C | not an S2 record
        S208F0400641004E75BD | S804F04100CA S208F0400641004E75BD | not an S2 record
        S208F0400641004E75BD | S209F0400641004E75BD | record's count
        S208F0400641004E75BD | S207F0400641004E75BD | record's count
        S208F0400641004E75BD | S208F0400641004E71BD | checksum
        S804F04100CA | S904F04100CA | not an S8 record
        S804F04100CA | S804F04102C8 | record's address
        S804F04100CA | S805F0410000C9 | has data
        S804F04100CA | S804F0410000 | checksum
        """,
        row ->
            assertRejects(
                row[2], () -> read(RECORDS.replace(row[0], row[1]).strip().replace("  ", " "))));
  }

  private static byte[] read(String records) {
    return SRecords.read(records.replace(' ', '\n').getBytes(UTF_8), ROM);
  }
}

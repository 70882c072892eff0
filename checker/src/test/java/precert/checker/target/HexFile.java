package precert.checker.target;

import static java.lang.Integer.parseInt;

import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/** A file written as fields, each {@code NAME=HEX} or {@code NAME=HEX*TIMES}. */
record HexFile(String fields) {
  byte[] bytes() {
    return with("");
  }

  /** The file, with these fields in place of those that have their names. */
  byte[] with(String changes) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String field : (fields + " " + changes).strip().split("\\s+")) {
      String[] parts = field.split("[=*]", -1);
      values.put(parts[0], parts[1].repeat(parts.length > 2 ? parseInt(parts[2]) : 1));
    }
    return HexFormat.of().parseHex(String.join("", values.values()));
  }
}

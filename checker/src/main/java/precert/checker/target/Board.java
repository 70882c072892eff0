package precert.checker.target;

import static precert.checker.refusal.Rejection.require;

import java.util.HashMap;
import java.util.Map;
import precert.checker.refusal.Rejection;
import precert.checker.text.Datum;
import precert.checker.text.DatumReader;

/** The memory map in a board's file, and what its ROMs have after the vectors. */
record Board(int rom, int romEnd, int ram, int ramEnd, String header) {
  static Board read(String text) {
    Map<String, Datum> values = new HashMap<>();
    for (Datum form : DatumReader.readAll(text, 0)) {
      if (form.isHeadedBy("define") && form.get(1) instanceof Datum.Name name) {
        require(values.put(name.text(), form.get(2)) == null, "the board defines a name twice");
      }
    }
    int rom = number(values, "board-rom-start");
    int romEnd = rom + number(values, "board-rom-size");
    int ram = number(values, "board-ram-start");
    int ramEnd = ram + number(values, "board-ram-size");
    require(Math.max(romEnd, ramEnd) <= Image.BUS, "the board's memory goes beyond 16 MiB");
    require(romEnd <= ram || ramEnd <= rom, "the board's ROM and RAM overlap");
    require(rom == 0 || ram == 0, "the board has no memory for the vectors");
    return new Board(rom, romEnd, ram, ramEnd, header(values));
  }

  private static int number(Map<String, Datum> values, String name) {
    if (!(values.get(name) instanceof Datum.Int number)) {
      throw new Rejection("the board does not define " + name + " as a number");
    }
    int value = number.value();
    require(value >= 0 && value <= Image.BUS, name + " is beyond 16 MiB");
    require(value % 4 == 0, name + " is not a multiple of 4");
    return value;
  }

  private static String header(Map<String, Datum> values) {
    if (values.get("board-header") instanceof Datum.Str header) {
      return header.text();
    }
    require(!values.containsKey("board-header"), "board-header is not a string");
    return "";
  }
}

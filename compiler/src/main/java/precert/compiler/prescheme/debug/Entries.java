package precert.compiler.prescheme.debug;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import precert.compiler.prescheme.link.Symbol;

/** The sections {@code .debug_info} and {@code .debug_abbrev}: the program, its parts and types. */
final class Entries {
  private static final int HEADER_BYTES = 11;

  /** A debugger then reads and prints values in C's way. DWARF has no code for Scheme. */
  private static final int LANGUAGE_C = 2;

  private static final int BOOLEAN = 2;
  private static final int SIGNED = 5;
  private static final int UNSIGNED_CHARACTER = 8;
  private static final int UNICODE = 0x10;

  /** An attribute's code, and that of its form. */
  private enum Attribute {
    NAME(0x03, 0x08),
    LANGUAGE(0x13, 0x0b),
    LOW_PC(0x11, 0x01),
    HIGH_PC(0x12, 0x01),
    LINES(0x10, 0x06),
    BYTE_SIZE(0x0b, 0x0b),
    ENCODING(0x3e, 0x0b),
    TYPE(0x49, 0x13),
    EXTERNAL(0x3f, 0x0c),
    LOCATION(0x02, 0x0a),
    LOCATION_LIST(0x02, 0x06);

    final int code;
    final int form;

    Attribute(int code, int form) {
      this.code = code;
      this.form = form;
    }
  }

  /** A kind of entry: its abbreviation and its tag. */
  private enum Shape {
    UNIT(1, 0x11),
    BASE_TYPE(2, 0x24),
    POINTER_TYPE(3, 0x0f),
    SUBPROGRAM(4, 0x2e),
    VARIABLE(5, 0x34),
    MOVING_VARIABLE(6, 0x34);

    final int code;
    final int tag;

    Shape(int code, int tag) {
      this.code = code;
      this.tag = tag;
    }

    List<Attribute> attributes() {
      return switch (this) {
        case UNIT ->
            List.of(
                Attribute.NAME,
                Attribute.LANGUAGE,
                Attribute.LOW_PC,
                Attribute.HIGH_PC,
                Attribute.LINES);
        case BASE_TYPE -> List.of(Attribute.NAME, Attribute.BYTE_SIZE, Attribute.ENCODING);
        case POINTER_TYPE -> List.of(Attribute.BYTE_SIZE, Attribute.TYPE);
        case SUBPROGRAM -> List.of(Attribute.NAME, Attribute.LOW_PC, Attribute.HIGH_PC);
        case VARIABLE ->
            List.of(Attribute.NAME, Attribute.TYPE, Attribute.EXTERNAL, Attribute.LOCATION);
        case MOVING_VARIABLE ->
            List.of(Attribute.NAME, Attribute.TYPE, Attribute.EXTERNAL, Attribute.LOCATION_LIST);
      };
    }
  }

  private final Encoder out = new Encoder();
  private final Map<Global.Kind, Integer> types = new EnumMap<>(Global.Kind.class);

  /** Begins the one unit, for a main file and the bounds of the code. */
  Entries(String file, int start, int end) {
    out.bytes(Shape.UNIT.code).string(file).bytes(LANGUAGE_C).word(start).word(end).word(0);
    int integer = addBaseType("Int", 4, SIGNED);
    types.put(Global.Kind.INTEGER, integer);
    types.put(Global.Kind.CHARACTER, addBaseType("char32_t", 4, UNICODE));
    types.put(Global.Kind.BOOLEAN, addBaseType("Bool", 4, BOOLEAN));
    types.put(Global.Kind.STRING, addPointerType(addBaseType("char", 1, UNSIGNED_CHARACTER)));
    types.put(Global.Kind.POINTER, addPointerType(integer));
  }

  private int addBaseType(String name, int bytes, int encoding) {
    int offset = HEADER_BYTES + out.size();
    out.bytes(Shape.BASE_TYPE.code).string(name).bytes(bytes, encoding);
    return offset;
  }

  private int addPointerType(int target) {
    int offset = HEADER_BYTES + out.size();
    out.bytes(Shape.POINTER_TYPE.code, 4).word(target);
    return offset;
  }

  void add(Symbol run) {
    out.bytes(Shape.SUBPROGRAM.code).string(run.name());
    out.word(run.address()).word(run.address() + run.size());
  }

  void add(Global global, OptionalInt locationList) {
    out.bytes((locationList.isPresent() ? Shape.MOVING_VARIABLE : Shape.VARIABLE).code);
    out.string(global.name()).word(Objects.requireNonNull(types.get(global.kind()))).bytes(1);
    if (locationList.isPresent()) {
      out.word(locationList.getAsInt());
    } else {
      Encoder cell = Locations.cellOf(global);
      out.bytes(cell.size()).append(cell);
    }
  }

  byte[] section() {
    Encoder unit = new Encoder().half(Dwarf.VERSION).word(0).bytes(4).append(out).bytes(0);
    return new Encoder().counted(unit).toArray();
  }

  static byte[] abbreviations() {
    Encoder table = new Encoder();
    for (Shape shape : Shape.values()) {
      table.bytes(shape.code, shape.tag, shape == Shape.UNIT ? 1 : 0);
      shape.attributes().forEach(attribute -> table.bytes(attribute.code, attribute.form));
      table.bytes(0, 0);
    }
    return table.bytes(0).toArray();
  }
}

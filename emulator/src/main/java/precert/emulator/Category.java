package precert.emulator;

/** A set of addressing modes that an instruction allows, named as in Motorola's manual. */
enum Category {
  ANY,
  DATA,
  DATA_BUT_IMMEDIATE,
  DATA_ALTERABLE,
  MEMORY_ALTERABLE,
  CONTROL,
  CONTROL_OR_POSTINCREMENT,
  CONTROL_ALTERABLE_OR_PREDECREMENT;

  boolean allows(Mode mode) {
    return switch (this) {
      case ANY -> true;
      case DATA -> mode.isData();
      case DATA_BUT_IMMEDIATE -> mode.isData() && mode != Mode.IMMEDIATE;
      case DATA_ALTERABLE -> mode.isData() && mode.isAlterable();
      case MEMORY_ALTERABLE -> mode.isMemory() && mode.isAlterable();
      case CONTROL -> mode.isControl();
      case CONTROL_OR_POSTINCREMENT -> mode.isControl() || mode == Mode.POSTINCREMENT;
      case CONTROL_ALTERABLE_OR_PREDECREMENT ->
          (mode.isControl() && mode.isAlterable()) || mode == Mode.PREDECREMENT;
    };
  }
}

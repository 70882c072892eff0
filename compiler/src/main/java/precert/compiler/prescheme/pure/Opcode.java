package precert.compiler.prescheme.pure;

/** The paper's 20 instructions. */
enum Opcode {
  CONSTANT("constant", false),
  FETCH_LOCAL("fetch-local", true),
  FETCH_GLOBAL("fetch-global", true),
  GOTO("goto", false),
  LABEL("label", false),
  JMP("jmp", true),
  SAVE_ENV("save-env", false),
  RESTORE_ENV("restore-env", false),
  UPDATE_STORE("update-store", true),
  PRIM_APPLY("prim-apply", true),
  RESTORE_ENV_IGNORE("restore-env/ignore", false),
  UPDATE_STORE_IGNORE("update-store/ignore", true),
  PRIM_APPLY_IGNORE("prim-apply/ignore", true),
  BRF("brf", false),
  ADD_TO_ENV("add-to-env", true),
  ADD_ONE_TO_ENV("add-to-env*", false),
  TAIL_CALL("tail-call", true),
  HALT("halt", false),
  ADD_GLOBAL_TO_ENV("add-global-to-env*", false),
  CLOSERECS("closerecs", true);

  final String spelling;

  /** Whether it is written with its ι or ν. */
  final boolean numbered;

  Opcode(String spelling, boolean numbered) {
    this.spelling = spelling;
    this.numbered = numbered;
  }

  boolean continues() {
    return this != GOTO && this != JMP && this != BRF && this != TAIL_CALL && this != HALT;
  }
}

package precert.emulator;

/** The sixteen conditions, each as a truth table whose bit n is its value when NZVC is n. */
final class Conditions {
  static final int ALWAYS = 0xFFFF;

  private static final int C = 0xAAAA;
  private static final int V = 0xCCCC;
  private static final int Z = 0xF0F0;
  private static final int N = 0xFF00;

  private Conditions() {}

  /** The condition in bits 8 to 11 of a {@code bcc}, {@code dbcc} or {@code scc}. */
  static int of(int opcode) {
    int odd =
        switch ((opcode >> 9) & 7) {
          case 0 -> 0; // f
          case 1 -> C | Z; // ls
          case 2 -> C; // cs
          case 3 -> Z; // eq
          case 4 -> V; // vs
          case 5 -> N; // mi
          case 6 -> N ^ V; // lt
          default -> Z | (N ^ V); // le
        };
    return (opcode & 0x100) != 0 ? odd : odd ^ ALWAYS;
  }
}

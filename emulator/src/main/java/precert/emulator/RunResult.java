package precert.emulator;

import java.util.SortedMap;

/**
 * A finished run.
 *
 * @param outcome how it ended
 * @param cycles the 68000 clock cycles that it took; a system call counts as its {@code trap} alone
 * @param stackBytes the farthest that the stack pointer went below where it started, or on the
 *     Atari and the Amiga below the end of the program's memory
 * @param profile cycles by instruction address, which sum to {@code cycles}; empty unless asked for
 */
public record RunResult(
    Outcome outcome, long cycles, int stackBytes, SortedMap<Integer, Long> profile) {}

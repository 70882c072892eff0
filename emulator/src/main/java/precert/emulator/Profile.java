package precert.emulator;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Adds up cycles by instruction address. */
final class Profile {
  private final Map<Integer, long[]> pages = new HashMap<>();
  private int base = -1;
  private long[] counts = new long[0];

  void add(int address, long cycles) {
    if ((address & -Page.SIZE) != base) {
      base = address & -Page.SIZE;
      counts = pages.computeIfAbsent(base, unused -> new long[Page.SIZE / 2]);
    }
    counts[(address - base) / 2] += cycles;
  }

  SortedMap<Integer, Long> byAddress() {
    SortedMap<Integer, Long> totals = new TreeMap<>(Integer::compareUnsigned);
    pages.forEach(
        (start, page) -> {
          for (int slot = 0; slot < page.length; slot++) {
            if (page[slot] != 0) {
              totals.put(start + 2 * slot, page[slot]);
            }
          }
        });
    return Collections.unmodifiableSortedMap(totals);
  }
}

package precert.cli.audit;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import precert.certificates.Proof;

/**
 * The 68000 code that the checker ran, with the relation instances that it ran it from.
 *
 * @param instances by address; after a rejection, only those up to the one that failed
 * @param claimed how many instances the certificate has
 * @param survivors for each line, the procedures of the last term that have code from it
 */
record Listing(
    List<Procedure> procedures,
    List<Instance> instances,
    int claimed,
    SortedMap<Place, Set<String>> survivors) {
  static final String LINK = "storage layout";

  /** The index of the entry point, which is like an instance that assumes nothing. */
  static final int ENTRY = -1;

  private static final Pattern ADDRESS = Pattern.compile("0[xX]\\p{XDigit}{1,8}|\\d{1,9}");

  private static final Pattern LARGE_NUMBER = Pattern.compile("(?<![-\\w])\\d{5,10}\\b");

  /** Its bytes are those of the instructions that follow its instances. */
  record Procedure(String name, Place place, boolean prelude, int instances, int bytes) {}

  /**
   * @param byteCode the pure back end's instruction and pointers here, or empty
   * @param callers the procedures in which this one runs in line, outermost first
   * @param holds each location's term
   * @param ranges such as {@code s0 in 0..99}
   * @param names what the source calls the slots, variables and procedures that occur here
   */
  record Instance(
      int index,
      boolean checked,
      int address,
      int point,
      String byteCode,
      String procedure,
      List<Caller> callers,
      Place place,
      int slots,
      int depth,
      SortedMap<String, String> holds,
      List<String> ranges,
      List<String> stale,
      Proof.Convention convention,
      SortedMap<String, String> names,
      List<Line> code,
      List<PalLine> pal) {
    String title() {
      return index == ENTRY ? "the entry point" : "instance " + index;
    }

    boolean inPrelude() {
      return checked
          && index != ENTRY
          && place.inPrelude()
          && pal.stream().allMatch(line -> line.place.inPrelude());
    }

    boolean covers(int sought) {
      return sought == address || code.stream().anyMatch(line -> line.covers(sought));
    }
  }

  /**
   * An instruction.
   *
   * @param targets the instances that it was shown to lead to
   * @param origin the PAL instruction that the certificate says it was compiled from
   */
  record Line(
      int address, String hex, String text, String note, List<Integer> targets, PalLine origin) {
    boolean covers(int sought) {
      return address <= sought && sought < end();
    }

    int end() {
      return address + hex.length() / 2;
    }
  }

  record PalLine(int point, String procedure, String text, Place place) {}

  /** A call that is pending in PAL, and has no return address on the 68000. */
  record Caller(String procedure, Place place) {}

  static String hex(int address) {
    return "0x" + Integer.toHexString(address);
  }

  /** A term with its large constants in hex, as an instruction has them. */
  static String withHexAddresses(String term) {
    return LARGE_NUMBER
        .matcher(term)
        .replaceAll(
            digits -> {
              long number = Long.parseLong(digits.group());
              return number > 0xffff ? "0x" + Long.toHexString(number) : digits.group();
            });
  }

  /** The number that the text is, in hex or decimal, or -1. */
  static int address(String text) {
    if (!ADDRESS.matcher(text).matches()) {
      return -1;
    }
    return StringUtils.isNumeric(text)
        ? Integer.parseInt(text)
        : Integer.parseUnsignedInt(text.substring(2), 16);
  }

  /** A name means that procedure, its copies and its local procedures; or all those so called. */
  List<Procedure> proceduresNamed(String name) {
    Pattern pattern =
        Pattern.compile(
            "(.*/)?" + Pattern.quote(name) + "(\\.\\d+)?(/.*)?", Pattern.CASE_INSENSITIVE);
    return procedures.stream().filter(it -> pattern.matcher(it.name()).matches()).toList();
  }

  /**
   * The instance that leads to an address; or those in a procedure, and failing any, those that run
   * it in line.
   */
  List<Instance> at(String where) {
    int address = address(where);
    if (address != -1) {
      return instances.stream().filter(instance -> instance.covers(address)).toList();
    }
    Set<String> names = new HashSet<>();
    proceduresNamed(where).forEach(procedure -> names.add(procedure.name()));
    List<Instance> own =
        instances.stream()
            .filter(
                it ->
                    names.contains(it.procedure)
                        || it.callers.stream().anyMatch(caller -> names.contains(caller.procedure)))
            .toList();
    return !own.isEmpty()
        ? own
        : instances.stream()
            .filter(it -> it.pal.stream().anyMatch(line -> names.contains(line.procedure)))
            .toList();
  }

  /** Why there is nothing at a place, or null if there is something. */
  @Nullable String missing(String where) {
    if (address(where) != -1) {
      return at(where).isEmpty()
          ? "no checked instruction lies at "
              + hex(address(where))
              + "; the code starts at "
              + hex(instances.get(0).address())
              + ", and the runtime, strings and jump tables are not listed"
          : null;
    }
    List<String> own = procedures.stream().filter(it -> !it.prelude).map(it -> it.name).toList();
    return proceduresNamed(where).isEmpty()
        ? "the last term has no procedure "
            + where
            + "; if it was inlined or dropped, --line shows how. It has "
            + Reasons.list(own)
        : null;
  }

  Optional<Line> lineAt(int address) {
    return lines().stream().filter(line -> line.covers(address)).findFirst();
  }

  /** Every instruction, in the order of addresses. */
  List<Line> lines() {
    return instances.stream()
        .flatMap(instance -> instance.code.stream())
        .sorted(Comparator.comparingInt(Line::address))
        .toList();
  }

  int bytes() {
    return procedures.stream().mapToInt(Procedure::bytes).sum();
  }

  int checkedInstances() {
    return procedures.stream().mapToInt(Procedure::instances).sum();
  }
}

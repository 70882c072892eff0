package precert.tests.trust;

import java.util.List;

/** Changes to an executable's bytes, in place. */
final class ExecutableForgeries {
  static final List<Forgery> ALL =
      List.of(
          new Forgery("code: flip a bit", ExecutableForgeries::flipBit),
          new Forgery("code: change a word", ExecutableForgeries::changeWord),
          new Forgery("code: copy an instruction", ExecutableForgeries::copyInstruction),
          new Forgery("code: blank an instruction", ExecutableForgeries::blankInstruction),
          new Forgery("data: strings and runtime", ExecutableForgeries::changeData),
          new Forgery("headers: flip a bit", ExecutableForgeries::flipHeaderBit),
          new Forgery("headers: change a field", ExecutableForgeries::changeField),
          new Forgery(
              "file: damage anywhere",
              (right, chance) ->
                  right.build.withExecutable(chance.damage(right.build.executable()))));

  private static final short NOP = 0x4E71;

  private ExecutableForgeries() {}

  private static Build flipBit(Compilation right, Chance chance) {
    return flip(right.build, right.offset(0), Elf.textEnd(right.build), chance);
  }

  private static Build changeData(Compilation right, Chance chance) {
    int end = chance.coin() ? Elf.runtime(right.build) : right.offset(0);
    return flip(right.build, Elf.HEADERS_END, end, chance);
  }

  private static Build flipHeaderBit(Compilation right, Chance chance) {
    return flip(right.build, 0, Elf.HEADERS_END, chance);
  }

  private static Build flip(Build build, int from, int until, Chance chance) {
    int at = chance.between(from, until);
    return build.patch(file -> file.put(at, (byte) (file.get(at) ^ (1 << chance.below(8)))));
  }

  private static Build changeWord(Compilation right, Chance chance) {
    int at = chance.between(right.offset(0), Elf.textEnd(right.build)) & -2;
    return right.build.patch(
        file ->
            file.putShort(
                at,
                (short) (chance.coin() ? chance.below(1 << 16) : chance.near(file.getShort(at)))));
  }

  private static Build copyInstruction(Compilation right, Chance chance) {
    int to = chance.pick(right.instructions());
    int length = right.length(to);
    int from =
        chance.pick(
            right.instructions().stream().filter(it -> right.length(it) == length).toList());
    return right.build.patch(
        file -> file.put(right.offset(to), right.build.executable(), right.offset(from), length));
  }

  private static Build blankInstruction(Compilation right, Chance chance) {
    int item = chance.pick(right.instructions());
    return right.build.patch(
        file -> {
          for (int at = 0; at < right.length(item); at += 2) {
            file.putShort(right.offset(item) + at, NOP);
          }
        });
  }

  private static Build changeField(Compilation right, Chance chance) {
    int at = chance.below(Elf.HEADERS_END) & -4;
    Build changed = right.build.patch(file -> file.putInt(at, chance.near(file.getInt(at))));
    // The text's two sizes must be equal, so a change to one alone gets no further.
    return at == Elf.TEXT_HEADER + Elf.FILE_SIZE
        ? changed.patch(file -> file.putInt(Elf.TEXT_HEADER + Elf.MEMORY_SIZE, file.getInt(at)))
        : changed;
  }
}

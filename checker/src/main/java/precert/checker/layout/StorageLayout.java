package precert.checker.layout;

import precert.certificates.Proof;
import precert.checker.elf.Executable;
import precert.checker.pal.PalProgram;
import precert.checker.refusal.Budget;

/** The last link. */
public final class StorageLayout {
  private StorageLayout() {}

  /** Returns only if the executable matches every defined run of the program. */
  public static void check(
      PalProgram program, Executable executable, Proof proof, LayoutObserver observer) {
    long size = (long) executable.text().bytes().limit() + program.code().size();
    Budget work = new Budget(50_000_000 + 100 * size, "symbolic operations");
    AbstractMachine machine = new PalMachine(program, executable.layout(), work);
    Relation relation = new Relation(machine, executable, proof, work);
    for (Instance start : relation.starts) {
      new Search(relation, start, observer).run();
    }
  }
}

package precert.cli.regress;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import precert.checker.Verdict;
import precert.cli.CheckCommand;
import precert.cli.proved.ProvedChecker;
import precert.cli.proved.Transcript;

/** The proved checker's part in one run of the command. Many threads may share it. */
final class ProvedChecks {
  private final ProvedChecker checker;
  private final Set<Subject> agreed = ConcurrentHashMap.newKeySet();

  ProvedChecks(ProvedChecker checker) {
    this.checker = checker;
  }

  /** What is wrong with a subject that the Java checker has accepted, if anything. */
  Optional<Finding> objection(Subject subject, Transcript java) {
    if (!java.isPreScheme()) {
      return Optional.empty();
    }
    Optional<Verdict.Rejected> objection = checker.objection(java);
    if (objection.isEmpty()) {
      agreed.add(subject);
    }
    return objection.map(rejected -> new Finding.Faulty(CheckCommand.describe(rejected)));
  }

  String summary() {
    return "Proved code checked the %s of %d of them.\n"
        .formatted(ProvedChecker.LINKS, agreed.size());
  }
}

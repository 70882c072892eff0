package precert.cli.regress;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.certificates.Proof;
import precert.checker.Inputs;
import precert.checker.Observer;
import precert.checker.prescheme.term.Term;
import precert.checker.text.Fact;

/** Takes its figures from the checker at work. They mean something only if that then accepts. */
final class Witness implements Observer {
  private final SortedMap<String, Long> figures = new TreeMap<>();
  private String sha256 = "";

  @Override
  public void files(Certificate certificate, Inputs.Contents files) {
    sha256 = FileDigest.of("", files.executable()).sha256();
    figures.put(Entry.Accepted.BYTES, (long) files.executable().length);
  }

  @Override
  public void beforeStep(int number, Proof.Step step, Term at) {
    count(step.rule());
  }

  @Override
  public void fact(Fact fact) {
    count(fact.rule());
  }

  Finding accepted(Map<String, Long> ofTheRun) {
    SortedMap<String, Long> all = new TreeMap<>(figures);
    all.putAll(ofTheRun);
    return new Finding.Sound(new Entry.Accepted(sha256, all));
  }

  private void count(String rule) {
    figures.merge(Entry.Accepted.RULE + rule, 1L, Long::sum);
  }
}

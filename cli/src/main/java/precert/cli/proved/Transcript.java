package precert.cli.proved;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import precert.certificates.Certificate;
import precert.certificates.Proof;
import precert.checker.Inputs;
import precert.checker.Observer;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;

/** Watches the Java checker, and writes down what the proved one must find too. */
public final class Transcript implements Observer {
  private final List<String> firstTerm = new ArrayList<>();
  private final List<String> pal = new ArrayList<>();
  private @Nullable Certificate certificate;

  /** An observer that tells everything to this one and to another. */
  public Observer beside(Observer other) {
    InvocationHandler both =
        (proxy, method, arguments) -> {
          try {
            method.invoke(this, arguments);
            return method.invoke(other, arguments);
          } catch (InvocationTargetException thrown) {
            throw thrown.getCause();
          }
        };
    Class<?>[] interfaces = {Observer.class};
    return (Observer) Proxy.newProxyInstance(Observer.class.getClassLoader(), interfaces, both);
  }

  @Override
  public void files(Certificate certificate, Inputs.Contents files) {
    this.certificate = certificate;
  }

  @Override
  public void firstTerm(Term root) {
    SortedMap<Integer, Boolean> isMutable = new TreeMap<>();
    findDefined(root, isMutable);
    firstTerm.add(root.toString());
    firstTerm.add(variables("mutable", isMutable, true));
    firstTerm.add(variables("immutable", isMutable, false));
  }

  /** Byte code comes second, and is a link below PAL. */
  @Override
  public void code(PalProgram program) {
    if (pal.isEmpty()) {
      pal.addAll(PalText.lines(program));
    }
  }

  /** Whether the certificate, which has been read, is of the one language that has proofs. */
  public boolean isPreScheme() {
    return certificate().language().equals(Proof.LANGUAGE);
  }

  Certificate certificate() {
    return Objects.requireNonNull(certificate);
  }

  /** The term, its mutable variables and its immutable ones. */
  List<String> firstTermLines() {
    return firstTerm;
  }

  List<String> palLines() {
    return pal;
  }

  /** Version 1 lists no mutable variables, so there the proved checker counts assignments. */
  private void findDefined(Term node, SortedMap<Integer, Boolean> isMutable) {
    if (node.head() instanceof Head.Assignment assignment) {
      Variable variable = assignment.variable();
      boolean again = isMutable.containsKey(variable.number());
      isMutable.put(variable.number(), certificate().version() == 1 ? again : variable.isMutable());
    }
    node.children().forEach(child -> findDefined(child, isMutable));
  }

  private static String variables(String kind, SortedMap<Integer, Boolean> all, boolean wanted) {
    return all.entrySet().stream()
        .filter(variable -> variable.getValue() == wanted)
        .map(variable -> " " + variable.getKey())
        .collect(joining("", "(" + kind, ")"));
  }
}

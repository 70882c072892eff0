package precert.cli.stack;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.certificates.Certificate;
import precert.certificates.Proof;
import precert.checker.Inputs;
import precert.checker.Observer;
import precert.checker.layout.StackBound;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.prescheme.term.Term;
import precert.checker.target.Routine;

/** Watches one check, and then names the procedures behind its stack bound. */
public final class StackObserver implements Observer {
  private static final int WORD = 4;

  /** Division calls itself twice, for negative operands. */
  private static final int DIVIDE_BYTES = 2 * WORD;

  private final List<Edge> edges = new ArrayList<>();
  private final ProcedureNames names = new ProcedureNames();
  private @Nullable Certificate certificate;
  private @Nullable Term root;
  private @Nullable StackBound bound;

  @Override
  public void files(Certificate certificate, Inputs.Contents files) {
    this.certificate = certificate;
  }

  @Override
  public void firstTerm(Term root) {
    this.root = root;
    names.firstTerm(root);
  }

  @Override
  public void afterStep(int number, Term root) {
    this.root = root;
  }

  @Override
  public void code(PalProgram program) {
    names.lastTerm(Objects.requireNonNull(root), program);
  }

  @Override
  public void edge(Edge edge) {
    edges.add(edge);
  }

  @Override
  public void stack(StackBound bound) {
    this.bound = bound;
  }

  public ProcedureNames names() {
    return names;
  }

  /** Null unless the checker has proved a 68000 executable. This needs a deep stack. */
  public @Nullable StackUse use() {
    return bound == null || certificate == null
        ? null
        : new StackUse(bound, graph(Proof.from(certificate.body())).culprits());
  }

  /** Instance n is place n + 1, which makes the entry point place 0. */
  private StackGraph graph(Proof proof) {
    StackGraph graph = new StackGraph();
    graph.place(ProcedureNames.START);
    for (Proof.Instance instance : proof.instances()) {
      graph.place(names.at(instance.point()));
    }
    int multiply = graph.place("%multiply");
    int divide = graph.place("%divide");
    graph.frame(divide, DIVIDE_BYTES);
    Map<Integer, Integer> byArity = procedureValues(proof, graph);
    for (Edge edge : edges) {
      int from = edge.from().orElse(-1) + 1;
      int call = WORD * (edge.depth() + 1);
      graph.frame(from, WORD * edge.deepest());
      Transfer transfer = edge.transfer();
      if (transfer instanceof Transfer.Arrival it) {
        graph.arc(from, it.instance() + 1, 0);
      } else if (transfer instanceof Transfer.Call it) {
        graph.arc(from, it.instance() + 1, call);
      } else if (transfer instanceof Transfer.UnknownJump it && byArity.containsKey(it.arity())) {
        graph.arc(from, byArity.get(it.arity()), 0);
      } else if (transfer instanceof Transfer.UnknownCall it && byArity.containsKey(it.arity())) {
        graph.arc(from, byArity.get(it.arity()), call);
      } else if (transfer instanceof Transfer.RuntimeCall it) {
        graph.arc(from, it.routine() == Routine.DIVIDE ? divide : multiply, call);
      }
    }
    return graph;
  }

  /** A place for each arity, which leads to every procedure value that has it. */
  private static Map<Integer, Integer> procedureValues(Proof proof, StackGraph graph) {
    Map<Integer, Integer> byAddress = new HashMap<>();
    for (Proof.Instance instance : proof.instances()) {
      byAddress.put(instance.address(), byAddress.size());
    }
    Map<Integer, Integer> byArity = new HashMap<>();
    for (int address : proof.layout().procedures().values()) {
      int index = Objects.requireNonNull(byAddress.get(address));
      int arity = proof.instances().get(index).slots();
      Integer place = byArity.get(arity);
      if (place == null) {
        place = graph.choice();
        byArity.put(arity, place);
      }
      graph.arc(place, index + 1, 0);
    }
    return byArity;
  }
}

package precert.cli.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import precert.certificates.Certificate;
import precert.certificates.Platform;
import precert.certificates.Proof;
import precert.checker.Inputs;
import precert.checker.Observer;
import precert.checker.layout.StackBound;
import precert.checker.m68k.MachineInstruction;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Type;
import precert.checker.target.Executable;
import precert.checker.text.Fact;
import precert.checker.text.SourceText;
import precert.cli.stack.StackObserver;

/** Watches one check, and keeps what the selection will need. */
final class Recorder implements Observer {
  private static final int NODES_OF_ONE_STEP = 400;
  private static final int NODES_OF_EACH_STEP = 40;

  final StackObserver stack = new StackObserver();
  final Trace trace = new Trace();

  /** The definitions that {@code name-lambda} has given to variables such as {@code t.104}. */
  final Map<String, String> definitions = new HashMap<>();

  final List<String> passed = new ArrayList<>();
  final List<Audit.File> sources = new ArrayList<>();
  final List<Step> steps = new ArrayList<>();
  final Map<Integer, String> variables = new HashMap<>();
  @Nullable Certificate certificate;
  Inputs.Contents files = new Inputs.Contents(List.of(), new byte[0], Optional.empty());

  Platform platform = Platform.LINUX;
  String prelude = "";

  /** It stays the first term only if no step was reached. */
  @Nullable Term firstTerm;

  /** Where the sources have each string, by number. */
  final SortedMap<Integer, Place> strings = new TreeMap<>();

  @Nullable PalProgram program;
  @Nullable Executable image;

  /** The step that has begun and not ended, which after the check is one that failed. */
  @Nullable Attempt attempt;

  private @Nullable Term naming;
  private final Selection selection;
  private final int failingStep;
  private final String failingCondition;

  /** A first look at a check, or a second with the step that fails, and its side condition. */
  Recorder(Selection selection, int failingStep, String failingCondition) {
    this.selection = selection;
    this.failingStep = failingStep;
    this.failingCondition = failingCondition;
  }

  @Override
  public void files(Certificate certificate, Inputs.Contents files) {
    this.certificate = certificate;
    this.files = files;
    stack.files(certificate, files);
    for (int i = 0; i < Math.min(certificate.sources().size(), files.sources().size()); i++) {
      String text = SourceText.decode(files.sources().get(i));
      sources.add(Audit.File.of(certificate.sources().get(i), text.getBytes(UTF_8), text));
    }
  }

  @Override
  public void linkPassed(String link) {
    passed.add(link);
  }

  @Override
  public void stack(StackBound bound) {
    stack.stack(bound);
  }

  @Override
  public void fact(Fact fact) {
    List<String> links = Promise.of(Objects.requireNonNull(certificate).language()).links();
    String link = passed.size() < links.size() ? links.get(passed.size()) : "";
    Place place = fact.position().map(Place::of).orElse(Place.NOWHERE);
    Step.Detail detail = null;
    if (selection.allows(steps.size() + 1, fact.rule())) {
      String[] sides = StringUtils.splitByWholeSeparator(fact.statement(), " => ");
      List<Step.Condition> conditions =
          fact.conditions().stream().map(name -> new Step.Condition(name, true, "")).toList();
      detail =
          sides.length == 2 && link.equals(Step.REWRITES)
              ? new Step.Detail(sides[0], sides[1], "", conditions)
              : new Step.Detail("", "", fact.statement(), conditions);
    }
    keep(new Step(steps.size() + 1, link, fact.rule(), place, true, List.of(), detail));
  }

  @Override
  public void prelude(Platform platform, String text) {
    this.platform = platform;
    prelude = text;
  }

  @Override
  public void executable(Executable image) {
    this.image = image;
  }

  @Override
  public void firstTerm(Term root) {
    firstTerm = root;
    for (Term node : Site.nodes(List.of(root))) {
      if (node.head() instanceof Constant it
          && it.type() == Type.Base.STRING
          && !Place.of(node).inPrelude()) {
        strings.putIfAbsent(it.value(), Place.of(node));
      }
    }
    stack.firstTerm(root);
    for (Term form : root.children()) {
      if (form.head() instanceof Head.Assignment set) {
        variables.put(set.variable().number(), set.variable().label);
      }
    }
  }

  @Override
  public void beforeStep(int number, Proof.Step step, Term at) {
    Site site = new Site(step, at);
    naming = step.rule().equals("name-lambda") ? at.parent() : null;
    if (number == failingStep) {
      attempt = new Attempt(number, site, NODES_OF_EACH_STEP, failingCondition);
    } else {
      int nodes = selection.step() > 0 ? NODES_OF_ONE_STEP : NODES_OF_EACH_STEP;
      attempt = new Attempt(number, site, selection.allows(number, step.rule()) ? nodes : 0, null);
    }
  }

  @Override
  public void afterStep(int number, Term root) {
    stack.afterStep(number, root);
    if (naming != null && naming.head() instanceof Head.Assignment set) {
      definitions.put(naming.children().get(0).bound().get(0).toString(), set.variable().label);
    }
    keep(Objects.requireNonNull(attempt).passed());
    attempt = null;
  }

  private void keep(Step step) {
    steps.add(
        step.detail() == null || selection.selects(step, sources)
            ? step
            : new Step(
                step.number(), step.link(), step.rule(), step.place(), true, List.of(), null));
  }

  @Override
  public void code(PalProgram program) {
    this.program = program;
    stack.code(program);
  }

  @Override
  public void decoded(int address, MachineInstruction instruction) {
    trace.decoded(address, instruction);
  }

  @Override
  public void edge(Edge edge) {
    stack.edge(edge);
    trace.edge(edge);
  }
}

package precert.compiler.stg;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import precert.compiler.stg.Form.Expression;
import precert.compiler.stg.Instruction.Place;

/** The translation schemes from FUN to ISTG. */
final class Translator {
  /**
   * A program's code.
   *
   * @param vectors the ρ that each vector's alternatives are compiled with
   */
  record Translation(
      List<Sequence> code, Map<String, Point> points, Map<String, StackEnvironment> vectors) {
    String text() {
      return Sequence.print(code, Map.of());
    }
  }

  private final Origins origins;
  private final Translation result =
      new Translation(new ArrayList<>(), new LinkedHashMap<>(), new HashMap<>());
  private final List<Form.Binding> bindings = new ArrayList<>();

  /** The height of each variable's latest cell, which is its place whenever η lacks it. */
  private final Map<Variable, Integer> heights = new HashMap<>();

  /** The binding or vector to blame if the code grows too large. */
  private String label = Sequence.MAIN;

  private Translator(Origins origins) {
    this.origins = origins;
  }

  static Translation translate(Expression program, Origins origins) {
    Translator translator = new Translator(origins);
    Point start = new Point(program, StackEnvironment.EMPTY, Map.of(), List.of(), null);
    translator.expression(start, translator.open(Sequence.MAIN));
    for (int i = 0; i < translator.bindings.size(); i++) {
      translator.binding(translator.bindings.get(i));
    }
    return translator.result;
  }

  /** trB. */
  private void binding(Form.Binding binding) {
    label = binding.name().name;
    Sequence code = open(label);
    Map<Variable, Integer> eta = numbered(binding.trimmer());
    if (binding.form() instanceof Form.Construction it) {
      code.instructions().add(new Instruction.ReturnCon(it.constructor(), it.fields().size()));
    } else if (binding.form() instanceof Form.Lambda it) {
      code.instructions().add(new Instruction.ArgCheck(it.parameters().size()));
      expression(pushing(it.parameters().list, StackEnvironment.EMPTY, it.body(), eta, null), code);
    } else {
      code.instructions().add(new Instruction.UpdtMark());
      Expression thunk = (Expression) binding.form();
      expression(new Point(thunk, StackEnvironment.EMPTY, eta, List.of(), null), code);
    }
  }

  /** trE. */
  private void expression(Point at, Sequence code) {
    String name = code.point(code.instructions().size());
    result.points().put(name, at);
    origins.count(1 + at.added().size() + at.closure().size(), label);
    if (at.expression() instanceof Form.Application application) {
      int n = application.arguments().size();
      code.instructions().add(new Instruction.BuildEnv(places(application.arguments(), at)));
      List<String> added = List.of(StackEnvironment.spell(n));
      expression(
          new Point(application.function(), at.stack().closedBy(n), at.closure(), added, name),
          code);
    } else if (at.expression() instanceof Form.Letrec letrec) {
      letrec(
          letrec,
          pushing(letrec.names().list, at.stack(), letrec.body(), at.closure(), name),
          code);
    } else if (at.expression() instanceof Form.Case choice) {
      choice(choice, at, name, code);
    } else {
      code.instructions()
          .add(new Instruction.BuildEnv(places(List.of((Variable) at.expression()), at)));
      code.instructions().add(slide(at.stack()));
      code.instructions().add(new Instruction.Enter());
    }
  }

  private void letrec(Form.Letrec letrec, Point body, Sequence code) {
    List<Form.Binding> group = letrec.bindings();
    for (int i = group.size() - 1; i >= 0; i--) {
      code.instructions().add(new Instruction.Alloc(group.get(i).trimmer().size()));
    }
    for (int i = 0; i < group.size(); i++) {
      List<Place> captured = places(group.get(i).trimmer().list, body);
      code.instructions().add(new Instruction.BuildCls(i, group.get(i).name().name, captured));
    }
    bindings.addAll(group);
    expression(body, code);
  }

  /** The node will be the construction when an alternative runs, so what it needs is saved. */
  private void choice(Form.Case choice, Point at, String name, Sequence code) {
    label = choice.vector();
    Map<Variable, Integer> rest = new LinkedHashMap<>(at.closure());
    List<Variable> saved = new ArrayList<>();
    for (Variable variable : choice.trimmer().list) {
      if (rest.remove(variable) != null) {
        saved.add(variable);
      }
    }
    code.instructions().add(new Instruction.BuildEnv(places(saved, at)));
    code.instructions().add(new Instruction.PushAlts(choice.vector()));
    Point kept = pushing(saved, at.stack(), choice.scrutinee(), rest, name);
    result.vectors().put(choice.vector(), kept.stack());
    List<String> added = new ArrayList<>(kept.added());
    added.add(0, StackEnvironment.spell(StackEnvironment.ALTERNATIVES));
    StackEnvironment closed = kept.stack().closedBy(StackEnvironment.ALTERNATIVES);
    expression(new Point(choice.scrutinee(), closed, rest, added, name), code);
    for (Form.Alternative it : choice.alternatives()) {
      expression(
          new Point(it.body(), kept.stack(), numbered(it.fields()), kept.added(), name),
          open(choice.vector() + "/" + it.constructor()));
    }
  }

  private Point pushing(
      List<Variable> variables,
      StackEnvironment rho,
      Expression next,
      Map<Variable, Integer> eta,
      @Nullable String below) {
    StackEnvironment extended = rho.with(variables);
    List<String> added = new ArrayList<>();
    for (Variable variable : variables) {
      heights.put(variable, extended.height - added.size());
      added.add(variable.name);
    }
    return new Point(next, extended, eta, added, below);
  }

  private Instruction slide(StackEnvironment rho) {
    List<Instruction.Segment> segments = new ArrayList<>();
    segments.add(new Instruction.Segment(1, 0));
    for (StackEnvironment block = rho;
        block != null && block.closing != StackEnvironment.ALTERNATIVES;
        block = block.below) {
      segments.add(new Instruction.Segment(block.closing, block.size - block.closing));
    }
    origins.count(segments.size(), label);
    return new Instruction.Slide(segments);
  }

  private List<Place> places(List<? extends Form.Atom> variables, Point at) {
    origins.count(variables.size(), label);
    List<Place> places = new ArrayList<>();
    for (Form.Atom atom : variables) {
      Variable variable = (Variable) atom;
      Integer slot = at.closure().get(variable);
      places.add(
          slot != null
              ? new Place(false, slot)
              : new Place(true, at.stack().height - requireNonNull(heights.get(variable))));
    }
    return places;
  }

  private Sequence open(String name) {
    Sequence sequence = new Sequence(name, new ArrayList<>());
    result.code().add(sequence);
    return sequence;
  }

  private static Map<Variable, Integer> numbered(Variables variables) {
    Map<Variable, Integer> eta = new LinkedHashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      eta.put(variables.list.get(i), i + 1);
    }
    return eta;
  }
}

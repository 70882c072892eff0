package precert.compiler.prescheme.backend.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import precert.compiler.prescheme.link.TooLargeException;
import precert.compiler.prescheme.pal.Instruction;
import precert.compiler.prescheme.pal.PalProgram;
import precert.compiler.prescheme.term.Primitive;

/**
 * How many words each value of PAL has: one, or one for each of several results. Values that flow
 * together are unified in one pass over the code, which is enough because a slot is assigned once.
 */
final class Widths {
  /** Each comes back in a register. */
  private static final int MAX_RESULTS = 12;

  /** A class of values with one width, which is 0 while nothing shows it. */
  private static final class Shape {
    Shape parent = this;
    int width;

    /** The word, if this very value is a literal. */
    int literal;

    Shape(int width) {
      this.width = width;
    }

    Shape root() {
      Shape root = this;
      while (root.parent != root) {
        root.parent = root.parent.parent;
        root = root.parent;
      }
      return root;
    }

    int words() {
      return Math.max(1, root().width);
    }
  }

  private record Signature(List<Shape> parameters, Shape result) {
    static Signature of(int arity) {
      List<Shape> parameters = new ArrayList<>();
      while (parameters.size() < arity) {
        parameters.add(new Shape(0));
      }
      return new Signature(parameters, new Shape(0));
    }
  }

  private final PalCode code;
  private final Map<Integer, Signature> byVariable = new HashMap<>();
  private final Map<Integer, Signature> byEntry = new HashMap<>();

  /** All procedure values of one arity are called alike. */
  private final Map<Integer, Signature> byArity = new HashMap<>();

  private final Map<Integer, Map<Integer, Shape>> atLabels = new HashMap<>();
  private final Map<Integer, Shape> returnedAtLabels = new HashMap<>();
  private final Map<Integer, Integer> selections = new HashMap<>();

  private final Map<Integer, Shape> now = new HashMap<>();
  private Shape returned = new Shape(0);
  private int point;

  Widths(PalProgram program, PalCode code) {
    this.code = code;
    if (program.code().stream().anyMatch(Widths::usesSeveralResults)) {
      for (PalProgram.Procedure procedure : program.procedures()) {
        Signature signature = Signature.of(code.slots(procedure.entry()));
        byVariable.put(procedure.variable(), signature);
        byEntry.put(procedure.entry(), signature);
      }
      for (point = 0; point < code.size(); point++) {
        if (code.isLabel(point)) {
          enterLabel();
        }
        follow(code.at(point));
      }
    }
  }

  private static boolean usesSeveralResults(Instruction instruction) {
    return instruction instanceof Instruction.Apply apply
        && (apply.primitive() == Primitive.VALUES || apply.primitive() == Primitive.RESULT);
  }

  /** Of a live slot, or of the value, at a label. */
  int of(int label, int slot) {
    Shape shape = atLabels.getOrDefault(label, Map.of()).get(slot);
    return shape == null ? 1 : shape.words();
  }

  /** Of what the procedure around a label returns. */
  int returnedFrom(int label) {
    Shape shape = returnedAtLabels.get(label);
    return shape == null ? 1 : shape.words();
  }

  /** Of what a procedure value returns. */
  int returnedByValue(int arity) {
    Signature signature = byArity.get(arity);
    return signature == null ? 1 : signature.result().words();
  }

  /** Of an operand of a procedure value. */
  int passedToValue(int arity, int operand) {
    Signature signature = byArity.get(arity);
    return signature == null ? 1 : signature.parameters().get(operand).words();
  }

  /** Which result the {@code %result} at a point takes. */
  int selection(int at) {
    return Objects.requireNonNull(selections.get(at));
  }

  private void enterLabel() {
    Signature own = byEntry.get(point);
    if (own != null) {
      returned = own.result();
      for (int slot = 0; slot < own.parameters().size(); slot++) {
        now.put(slot, own.parameters().get(slot));
        shapesAt(point).put(slot, get(slot));
      }
    } else if (point > 0 && !code.endsFlow(point - 1)) {
      flowTo(point);
    }
    now.putAll(shapesAt(point));
    returnedAtLabels.put(point, returned);
  }

  private Map<Integer, Shape> shapesAt(int label) {
    return atLabels.computeIfAbsent(label, unused -> new HashMap<>());
  }

  private void flowTo(int label) {
    for (int slot : code.live(label)) {
      Shape earlier = shapesAt(label).putIfAbsent(slot, get(slot));
      if (earlier != null) {
        unify(earlier, get(slot));
      }
    }
  }

  private void follow(Instruction instruction) {
    if (instruction instanceof Instruction.Apply apply) {
      now.put(PalCode.VALUE, apply(apply));
    } else if (instruction instanceof Instruction.Literal literal) {
      Shape shape = new Shape(1);
      shape.literal = literal.word();
      now.put(PalCode.VALUE, shape);
    } else if (instruction instanceof Instruction.FetchSlot fetch) {
      now.put(PalCode.VALUE, get(fetch.slot()));
    } else if (instruction instanceof Instruction.AssignSlot assign) {
      now.put(assign.slot(), get(PalCode.VALUE));
      now.put(PalCode.VALUE, new Shape(0));
    } else if (instruction instanceof Instruction.Unspecified
        || instruction instanceof Instruction.AssignDefined) {
      now.put(PalCode.VALUE, new Shape(0));
    } else if (instruction instanceof Instruction.FetchProcedure fetch) {
      fetchProcedure(Objects.requireNonNull(byVariable.get(fetch.variable())));
    } else if (instruction instanceof Instruction.FetchDefined
        || instruction instanceof Instruction.StringLiteral) {
      now.put(PalCode.VALUE, new Shape(1));
    } else if (instruction instanceof Instruction.Call call) {
      call(call);
    } else if (instruction instanceof Instruction.Return) {
      unify(returned, get(PalCode.VALUE));
    } else if (!(instruction instanceof Instruction.MakeCont)) {
      code.labelsAfter(point).forEach(this::flowTo);
    }
  }

  private Shape apply(Instruction.Apply apply) {
    List<Integer> slots = apply.slots();
    if (apply.primitive() == Primitive.VALUES) {
      return several(slots.size());
    } else if (apply.primitive() == Primitive.RESULT) {
      unify(get(slots.get(0)), several(get(slots.get(1)).literal));
      selections.put(point, get(slots.get(2)).literal);
    } else {
      slots.forEach(slot -> unify(get(slot), new Shape(1)));
    }
    return new Shape(apply.primitive() == Primitive.EXIT ? 0 : 1);
  }

  private Shape several(int count) {
    if (count > MAX_RESULTS) {
      throw new TooLargeException(point, MAX_RESULTS + " results");
    }
    return new Shape(count);
  }

  private void fetchProcedure(Signature signature) {
    now.put(PalCode.VALUE, new Shape(1));
    if (!(code.at(point + 1) instanceof Instruction.Call)) {
      Signature common = common(signature.parameters().size());
      pass(signature.parameters(), common);
      unify(signature.result(), common.result());
    }
  }

  private void call(Instruction.Call call) {
    Signature callee =
        code.at(point - 1) instanceof Instruction.FetchProcedure fetch
            ? Objects.requireNonNull(byVariable.get(fetch.variable()))
            : common(call.slots().size());
    pass(call.slots().stream().map(this::get).toList(), callee);
    now.put(PalCode.VALUE, callee.result());
    if (code.isTailCall(point)) {
      unify(returned, callee.result());
    }
  }

  private Signature common(int arity) {
    return byArity.computeIfAbsent(arity, Signature::of);
  }

  private void pass(List<Shape> operands, Signature callee) {
    for (int i = 0; i < operands.size(); i++) {
      unify(operands.get(i), callee.parameters().get(i));
    }
  }

  private Shape get(int slot) {
    return now.computeIfAbsent(slot, unused -> new Shape(0));
  }

  /** Types rule out every conflict but that between two procedure values. */
  private void unify(Shape one, Shape other) {
    Shape kept = one.root();
    Shape merged = other.root();
    if (kept.width != 0 && merged.width != 0 && kept.width != merged.width) {
      throw new TooLargeException(
          point, "one number of results for all stored procedures with as many parameters");
    }
    merged.parent = kept;
    kept.width = Math.max(kept.width, merged.width);
  }
}

package precert.checker.prescheme.bytecode;

import static precert.checker.refusal.Rejection.require;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import precert.certificates.Proof;
import precert.checker.prescheme.pal.Derivation;
import precert.checker.prescheme.pal.Instruction;
import precert.checker.prescheme.pal.Instruction.Place;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Program;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;

/**
 * Oliva and Wand's byte code, as docs/reference/pure.md gives it. Each instruction is defined by
 * eight of PAL's, which keep the locals and the stack in the slots, so the storage-layout link
 * needs no second machine. Own procedures are called only in tail position and never by standard
 * ones, and the root never returns, so {@code halt} may do what the root does last.
 */
public final class ByteCode {
  private static final Instruction UNSPECIFIED = new Instruction.Literal(Constant.UNSPECIFIED);

  /** What a term is compiled for. */
  private enum Use {
    TAIL,
    VALUE,
    COMMAND;

    boolean wantsValue() {
      return this != COMMAND;
    }

    String suffixed(String instruction) {
      return wantsValue() ? instruction : instruction + "/ignore";
    }
  }

  /** Knows where each variable lies, and has the code. */
  private final Derivation derivation;

  private final List<Instruction> code;
  private final Set<Head> standards = new HashSet<>();
  private final List<Variable> own = new ArrayList<>();
  private final Set<Integer> globals;
  private final Term main;

  /** The call of a standard procedure whose result the root exits with. */
  private final Term finish;

  private final Points points;

  private ByteCode(Program program, PalProgram usual, Proof proof, List<String> listed) {
    derivation = new Derivation(program);
    code = derivation.code;
    for (int number : usual.procedures().keySet()) {
      Variable name = program.variable(number);
      if (name.lambda().position().file() == 0) {
        standards.add(name);
      } else {
        own.add(name);
      }
    }
    main = program.root().last();
    finish = main.last().head() == Primitive.EXIT ? main.last().first() : main;
    require(callsStandard(finish) && finish.children().size() == 2, "no exit ends the root");
    globals = proof.types().headMap(program.defined().size()).keySet();
    requireStandardsOnlyAsOperators(program.root());
    int mostLocals = 0;
    for (Term child : program.root().children()) {
      if (child.isBinding() && standards.contains(child.name())) {
        requireOnlyStandardCalls(child);
      } else {
        mostLocals = Math.max(mostLocals, mostLocals(child));
      }
    }
    int n0 = globals.size() + own.size() - 1;
    points = new Points(code, listed, proof, n0, n0 + mostLocals);
  }

  /** The term's usual code, and then the byte code, which runs in place of its own part. */
  public static PalProgram derive(
      Program program, PalProgram usual, Proof proof, List<String> listed) {
    return new ByteCode(program, usual, proof, listed).appendTo(usual);
  }

  private PalProgram appendTo(PalProgram usual) {
    code.addAll(usual.code());
    code.set(0, new Instruction.Jump(code.size() - 1));
    for (int global : globals) {
      points.add("constant", List.of(UNSPECIFIED), 0, true);
      points.add("add-global-to-env*", assignTop(global), 1, false);
      points.up++;
    }
    points.add("closerecs", List.of(), 0, false);
    points.up += own.size();
    compile(main, Use.TAIL);
    SortedMap<Integer, PalProgram.Procedure> procedures = new TreeMap<>(usual.procedures());
    for (Variable name : own) {
      int arity = name.lambda().bound().size();
      procedures.put(name.number(), new PalProgram.Procedure(name.label, code.size(), arity));
      points.used = arity;
      body(name.lambda(), Use.TAIL);
    }
    points.requireNoMore();
    return new PalProgram(code, procedures, usual.definedVariables(), usual.strings());
  }

  private static int mostLocals(Term term) {
    return term.bound().size()
        + term.children().stream().mapToInt(ByteCode::mostLocals).max().orElse(0);
  }

  /** A tail call of a standard procedure would end in a return, and not in {@code halt}. */
  private void requireStandardsOnlyAsOperators(Term term) {
    boolean isValue = standards.contains(term.head()) && !term.isOperator();
    require(!isValue, "a standard procedure is used as a value");
    term.children().forEach(this::requireStandardsOnlyAsOperators);
  }

  private void requireOnlyStandardCalls(Term term) {
    require(!callsOwn(term), "a standard procedure calls another kind");
    term.children().forEach(this::requireOnlyStandardCalls);
  }

  private boolean callsStandard(Term term) {
    return term.head() == Head.Form.COMBINATION && standards.contains(term.first().head());
  }

  private boolean callsOwn(Term term) {
    return term.head() == Head.Form.COMBINATION && !term.isLet() && !callsStandard(term);
  }

  private boolean exitsAsRootDoes(Term term) {
    return term.head() == Primitive.EXIT
        && callsStandard(term.first())
        && term.first().first().head().equals(finish.first().head());
  }

  private void compile(Term term, Use use) {
    if (use == Use.TAIL && exitsAsRootDoes(term)) {
      compile(term.first().last(), Use.TAIL);
    } else if (term.head() == Head.Form.BEGIN) {
      term.allButLast().forEach(command -> compile(command, Use.COMMAND));
      compile(term.last(), use);
    } else if (term.head() == Head.Form.IF || term.head() instanceof Head.Case) {
      choice(term, use);
    } else if (term.isLet()) {
      let(term, use);
    } else if (callsOwn(term)) {
      require(use == Use.TAIL, "a call must return");
      tailCall(term);
    } else if (use == Use.TAIL) {
      halt(term);
    } else {
      simple(term, use);
    }
  }

  private void simple(Term term, Use use) {
    Head head = term.head();
    if (head instanceof Head.Assignment set) {
      compile(term.first(), Use.VALUE);
      List<Instruction> assign = assignTop(set.variable().number());
      points.add(use.suffixed("update-store"), assign, use.wantsValue() ? 0 : 1, false);
      if (use.wantsValue()) {
        points.add("prim-apply", List.of(UNSPECIFIED), 1, true);
      }
    } else if (head instanceof Primitive primitive) {
      List<Integer> operands = push(term.children());
      List<Instruction> apply = List.of(new Instruction.Apply(primitive, operands));
      points.add(use.suffixed("prim-apply"), apply, operands.size(), use.wantsValue());
    } else if (callsStandard(term)) {
      List<Integer> operands = push(term.allButFirst());
      List<Instruction> call = standardCall(term, operands);
      points.add(use.suffixed("prim-apply"), call, operands.size(), use.wantsValue());
    } else if (use.wantsValue() && head instanceof Variable name) {
      String fetch = name.isDefined() ? "fetch-global" : "fetch-local";
      points.add(fetch, List.of(derivation.fetch(name)), 0, true);
    } else if (use.wantsValue()) {
      points.add("constant", List.of(new Instruction.Literal((Constant) head)), 0, true);
    }
  }

  private void tailCall(Term term) {
    Instruction call = new Instruction.Call(push(term.allButFirst()));
    compile(term.first(), Use.VALUE);
    points.add("tail-call", List.of(points.fetchTop(), call), 0, false);
  }

  private void halt(Term answer) {
    List<Integer> operands = push(List.of(answer));
    points.add("halt", standardCall(finish, operands), 1, true);
    code.set(code.size() - 1, new Instruction.Apply(Primitive.EXIT, operands));
  }

  /** An {@code if} dispatches on #f to its second arm, and otherwise falls into its first. */
  private void choice(Term term, Use use) {
    compile(term.first(), Use.VALUE);
    points.add(term.head() == Head.Form.IF ? "brf" : "jmp", List.of(points.fetchTop()), 1, false);
    int dispatch = code.size() - 2;
    NavigableMap<Integer, Integer> skips = new TreeMap<>();
    code.set(dispatch, new Instruction.Dispatch(skips));
    List<List<Constant>> data =
        term.head() instanceof Head.Case it
            ? it.arms()
            : List.of(List.of(), List.of(Constant.FALSE));
    List<Term> arms = term.allButFirst();
    List<Integer> exits = new ArrayList<>();
    int used = points.used;
    for (int i = 0; i < arms.size(); i++) {
      if (i < data.size()) {
        data.get(i).forEach(key -> skips.putIfAbsent(key.value(), code.size() - dispatch - 1));
      } else {
        jumpHere(dispatch + 1);
      }
      points.used = used;
      compile(arms.get(i), use);
      if (use != Use.TAIL) {
        points.add(i == arms.size() - 1 ? "label" : "goto", List.of(), 0, false);
        exits.add(code.size() - 1);
      }
    }
    exits.forEach(this::jumpHere);
  }

  private void jumpHere(int from) {
    code.set(from, new Instruction.Jump(code.size() - from - 1));
  }

  private void let(Term term, Use use) {
    if (use != Use.TAIL) {
      points.add("save-env", List.of(), 0, true);
    }
    List<Integer> operands = push(term.allButFirst());
    points.add(operands.size() == 1 ? "add-to-env*" : "add-to-env", List.of(), 0, false);
    body(term.first(), use);
  }

  /** A lambda's body, with its parameters in the last slots. */
  private void body(Term lambda, Use use) {
    int count = lambda.bound().size();
    int first = points.used - count;
    for (int i = 0; i < count; i++) {
      derivation.slots.put(lambda.bound().get(i), first + i);
    }
    points.up += count;
    compile(lambda.first(), use);
    if (use != Use.TAIL) {
      int pops = points.used - first + 1;
      points.add(use.suffixed("restore-env"), List.of(points.fetchTop()), pops, use.wantsValue());
    }
    points.up -= count;
  }

  /** Evaluates operands onto the stack, and gives their slots. */
  private List<Integer> push(List<Term> operands) {
    operands.forEach(operand -> compile(operand, Use.VALUE));
    return IntStream.range(points.used - operands.size(), points.used).boxed().toList();
  }

  private List<Instruction> standardCall(Term call, List<Integer> operands) {
    Instruction fetch = derivation.fetch((Variable) call.first().head());
    return List.of(new Instruction.MakeCont(points.used), fetch, new Instruction.Call(operands));
  }

  private List<Instruction> assignTop(int global) {
    return List.of(points.fetchTop(), new Instruction.Assign(Place.DEFINED, global));
  }
}
